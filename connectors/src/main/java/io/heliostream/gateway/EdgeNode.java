package io.heliostream.gateway;

import io.heliostream.gateway.SparkplugPayloads.Named;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.Decoder.Sink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.jspecify.annotations.Nullable;

/** One edge node's session as a host application follows it: births, sequence and deaths. */
final class EdgeNode {
  private static final int SEQUENCE_LENGTH = 256;
  private static final long REBIRTH_PAUSE_MS = 5000;
  private static final long LONGEST_REBIRTH_PAUSE_MS = 60_000;

  /** How far a metric's stamps, often a PLC's, may lie behind those of the node's messages. */
  private static final long STAMP_LAG_MS = 90_000;

  /**
   * What a birth declared.
   *
   * @param newerFromMs for each bound metric, the stamp from which a value replaces the one held
   */
  private record Birth(
      Map<Long, String> namesByAlias, Map<String, Integer> types, Map<String, Long> newerFromMs) {}

  /** One message on its way through. */
  record Arrival(String device, Payload payload, Message message, long receivedMs, Sink sink) {}

  private final SparkplugAddress address;
  private final Gateways.Observer observer;
  private final Map<String, Map<String, List<TagBinding>>> bindingsByDevice = new LinkedHashMap<>();
  private final Map<String, Birth> births = new HashMap<>();
  private final Set<String> oversized = new HashSet<>();
  private boolean inSession;
  private boolean seqKnown;
  private long lastSeq;
  private String lastTopic = "";
  private int lastHash;
  private OptionalLong sessionNumber = OptionalLong.empty();
  private OptionalLong askedMs = OptionalLong.empty();
  private long pauseMs = REBIRTH_PAUSE_MS;
  private boolean answered = true;

  EdgeNode(SparkplugAddress address, Gateways.Observer observer) {
    this.address = address;
    this.observer = observer;
  }

  /** Follows a device's births, and the metrics that are bound. */
  void follow(String device, List<TagBinding> bindings) {
    Map<String, List<TagBinding>> byName =
        bindingsByDevice.computeIfAbsent(device, key -> new LinkedHashMap<>());
    bindings.forEach(
        binding ->
            byName.computeIfAbsent(binding.tag().path(), key -> new ArrayList<>()).add(binding));
  }

  /** Births are not retained, so a host that comes later has to ask for them. */
  void requestFirstBirth(long nowMs, Sink sink) {
    if (!inSession) {
      askForRebirth(nowMs, sink);
    }
  }

  boolean follows(String device) {
    return bindingsByDevice.containsKey(device);
  }

  void nodeBirth(Arrival arrival) {
    beginSession(arrival.payload);
    birth(arrival);
  }

  private void beginSession(Payload birth) {
    births.clear();
    oversized.clear();
    inSession = true;
    seqKnown = true;
    lastSeq = birth.getSeq();
    sessionNumber = sessionNumber(birth);
    answered = true;
    pauseMs = REBIRTH_PAUSE_MS;
  }

  /** A message that was not read has used up a sequence number. */
  void passOver() {
    seqKnown = false;
  }

  /** A rebirth would bring the same again, so the device is left out and the others go on. */
  void oversizedBirth(Arrival arrival, String reason) {
    if (arrival.device.isEmpty()) {
      beginSession(arrival.payload);
    }
    passOver();
    if (follows(arrival.device)) {
      births.remove(arrival.device);
      oversized.add(arrival.device);
      end(arrival.device, arrival);
      arrival.sink.reject(
          plantOf(arrival.device),
          Rejection.Cause.TOO_LARGE,
          reason
              + " Without its birth this device's data cannot be read. Move the tags that"
              + " Heliostream uses to a smaller device.");
    }
  }

  void deviceBirth(Arrival arrival) {
    if (isNew(arrival) && inSession) {
      birth(arrival);
    }
  }

  void data(Arrival arrival) {
    if (!isNew(arrival)
        || !inSession
        || !follows(arrival.device)
        || oversized.contains(arrival.device)) {
      return;
    }
    Birth birth = births.get(arrival.device);
    if (birth == null) {
      loseTrack(arrival, "sent data with no birth before it");
      return;
    }
    TagRejections refusals = new TagRejections(arrival.sink);
    for (Metric metric : arrival.payload.getMetricsList()) {
      String name =
          metric.getName().isEmpty() && metric.hasAlias()
              ? birth.namesByAlias.get(metric.getAlias())
              : metric.getName();
      if (name == null) {
        loseTrack(arrival, "used alias " + metric.getAlias() + ", which its birth did not declare");
        break;
      }
      SparkplugPayloads.flatten(name, metric)
          .forEach(named -> feed(named, birth, false, arrival, refusals));
    }
    flush(arrival.device, arrival.sink);
  }

  void deviceDeath(Arrival arrival) {
    if (isNew(arrival)) {
      births.remove(arrival.device);
      end(arrival.device, arrival);
    }
  }

  /** The will of an earlier connection may come after the next birth, and then means nothing. */
  void nodeDeath(Arrival arrival) {
    OptionalLong dead = sessionNumber(arrival.payload);
    if (inSession && dead.isPresent() && sessionNumber.isPresent() && !dead.equals(sessionNumber)) {
      return;
    }
    inSession = false;
    births.clear();
    bindingsByDevice.keySet().forEach(device -> end(device, arrival));
  }

  /** Follows the sequence, and is false only for a second copy of the last message. */
  private boolean isNew(Arrival arrival) {
    long seq = arrival.payload.getSeq();
    long expected = Math.floorMod(lastSeq + 1, SEQUENCE_LENGTH);
    if (seq == lastSeq
        && arrival.message.topic().equals(lastTopic)
        && Arrays.hashCode(arrival.message.payload()) == lastHash) {
      return false;
    }
    if (!inSession) {
      loseTrack(arrival, "sent data outside a session");
    } else if (seqKnown && seq != expected) {
      loseTrack(arrival, "sent sequence number " + seq + " where " + expected + " was due");
    }
    seqKnown = true;
    lastSeq = seq;
    lastTopic = arrival.message.topic();
    lastHash = Arrays.hashCode(arrival.message.payload());
    return true;
  }

  /**
   * What was missed may have been a birth with other aliases, so none is trusted until the next.
   */
  private void loseTrack(Arrival arrival, String why) {
    boolean wasInSession = inSession;
    inSession = false;
    births.clear();
    boolean asked = askForRebirth(arrival.receivedMs, arrival.sink);
    if (!wasInSession && !asked) {
      return;
    }
    if (!wasInSession) {
      // No rebirth has come, so the values held may have changed unseen.
      bindingsByDevice.keySet().forEach(device -> end(device, arrival));
    }
    arrival.sink.reject(
        plantOf(arrival.device),
        Rejection.Cause.REFUSED,
        "Edge node "
            + address
            + " "
            + why
            + ". Its data waits for the rebirth that was requested; if none comes, allow Heliostream to publish on "
            + address.commandTopic()
            + ".");
  }

  private @Nullable String plantOf(String device) {
    return bindings(device).stream()
        .map(binding -> binding.feed().plant().id())
        .findFirst()
        .orElse(null);
  }

  /** False if it is too soon to ask again. A large node may need long to answer. */
  private boolean askForRebirth(long nowMs, Sink sink) {
    boolean due = askedMs.isEmpty() || Math.abs(nowMs - askedMs.getAsLong()) >= pauseMs;
    if (due) {
      askedMs = OptionalLong.of(nowMs);
      pauseMs = answered ? REBIRTH_PAUSE_MS : Math.min(2 * pauseMs, LONGEST_REBIRTH_PAUSE_MS);
      answered = false;
      sink.publish(SparkplugPayloads.rebirthRequest(address, nowMs));
    }
    return due;
  }

  private void birth(Arrival arrival) {
    if (!follows(arrival.device)) {
      return;
    }
    oversized.remove(arrival.device);
    Birth birth = new Birth(new HashMap<>(), new LinkedHashMap<>(), new HashMap<>());
    TagRejections refusals = new TagRejections(arrival.sink);
    for (Metric metric : arrival.payload.getMetricsList()) {
      if (metric.hasAlias()) {
        // Some nodes give every metric alias 0 and send names. An alias used twice names nothing.
        birth.namesByAlias.merge(
            metric.getAlias(), metric.getName(), (one, other) -> one.equals(other) ? one : "");
      }
      for (Named named : SparkplugPayloads.flatten(metric.getName(), metric)) {
        birth.types.put(named.name(), named.metric().getDatatype());
        feed(named, birth, true, arrival, refusals);
      }
    }
    births.put(arrival.device, birth);
    bindings(arrival.device).stream()
        .filter(binding -> !birth.types.containsKey(binding.tag().path()))
        .forEach(
            binding -> {
              binding.feed().end(binding.tag(), arrival.receivedMs);
              refusals.add(
                  binding,
                  BadPayloadException.malformed(
                      "The birth has no metric "
                          + binding.tag().path()
                          + ". Check the tag's path."));
            });
    String topic = new SparkplugAddress(address.group(), address.node(), arrival.device).toString();
    observer.heard(topic, birth.types.keySet());
    birth.types.forEach(
        (name, type) -> observer.declared(topic, name, SparkplugPayloads.typeName(type)));
    flush(arrival.device, arrival.sink);
  }

  private void feed(
      Named named, Birth birth, boolean isBirth, Arrival arrival, TagRejections refusals) {
    List<TagBinding> bound =
        bindingsByDevice.getOrDefault(arrival.device, Map.of()).get(named.name());
    if (bound == null || named.metric().getIsHistorical()) {
      return;
    }
    int type = birth.types.getOrDefault(named.name(), named.metric().getDatatype());
    RawValue raw = SparkplugPayloads.raw(named.metric(), type, arrival.payload, isBirth);
    boolean current = replacesHeld(named, raw.time().asLong(arrival.receivedMs), birth, isBirth);
    for (TagBinding binding : bound) {
      try {
        TagValues.feed(binding, raw, current, arrival.message, arrival.receivedMs);
      } catch (BadPayloadException e) {
        refusals.add(binding, e);
      }
    }
  }

  /**
   * A birth's value is dated by the message, and later ones by their metric, whose clock may be
   * behind. So a change is compared with the metric's stamps, not with the time that we gave it.
   */
  private static boolean replacesHeld(Named named, long timeMs, Birth birth, boolean isBirth) {
    if (isBirth) {
      long ownMs = named.metric().hasTimestamp() ? named.metric().getTimestamp() : timeMs;
      birth.newerFromMs.put(named.name(), Math.min(ownMs, timeMs - STAMP_LAG_MS));
      return true;
    }
    boolean newer = timeMs >= birth.newerFromMs.getOrDefault(named.name(), Long.MIN_VALUE);
    if (newer) {
      birth.newerFromMs.put(named.name(), timeMs + 1);
    }
    return newer;
  }

  private void end(String device, Arrival arrival) {
    bindings(device).forEach(binding -> binding.feed().end(binding.tag(), arrival.receivedMs));
    flush(device, arrival.sink);
  }

  private void flush(String device, Sink sink) {
    bindings(device).stream().map(TagBinding::feed).distinct().forEach(feed -> feed.flush(sink));
  }

  private List<TagBinding> bindings(String device) {
    return bindingsByDevice.getOrDefault(device, Map.of()).values().stream()
        .flatMap(List::stream)
        .toList();
  }

  private static OptionalLong sessionNumber(Payload payload) {
    return payload.getMetricsList().stream()
        .filter(metric -> metric.getName().equals("bdSeq"))
        .mapToLong(metric -> metric.hasIntValue() ? metric.getIntValue() : metric.getLongValue())
        .findFirst();
  }
}
