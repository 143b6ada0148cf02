package io.heliostream.outage;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.output.FlowCommand;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.service.Sites;
import io.heliostream.streams.Topics;
import io.heliostream.testing.Kafka;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Plays the plants' gateway, and keeps every acknowledged reading, every command and every status.
 */
final class PlantHistory implements AutoCloseable {
  private static final Pattern PUBLISH =
      Pattern.compile("Received PUBLISH from (\\S+) .*'heliostream/([^/]+)/command/flow'");

  private final Cluster cluster;
  private final MqttLink link;
  private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
  private final Queue<Arrival> commands = new ConcurrentLinkedQueue<>();
  private final NavigableMap<Long, Boolean> online = new ConcurrentSkipListMap<>();
  private final NavigableMap<Long, Boolean> ready = new ConcurrentSkipListMap<>();
  private final ScheduledExecutorService clock = Executors.newScheduledThreadPool(2);
  private final List<Future<?>> loops = new ArrayList<>();

  private record Arrival(long atMs, String plant, FlowCommand command) {
    long stampMs() {
      return command.time().toEpochMilli();
    }
  }

  /** The longest time for which some plant got no new command. */
  record Gap(long fromMs, long lengthMs) {}

  PlantHistory(Cluster cluster) throws IOException {
    this.cluster = cluster;
    link = MqttLink.open(cluster.mosquitto.settings(), "gateway", this::hear);
    link.subscribe(List.of("heliostream/+/command/flow", "heliostream/status"));
    loops.add(clock.scheduleWithFixedDelay(this::sendReadings, 0, 1, TimeUnit.SECONDS));
    loops.add(clock.scheduleWithFixedDelay(this::askHealth, 0, 250, TimeUnit.MILLISECONDS));
  }

  private void hear(Message message) {
    long nowMs = System.currentTimeMillis();
    if (message.topic().endsWith("/status")) {
      online.put(nowMs, message.text().contains("online"));
    } else {
      commands.add(
          new Arrival(
              nowMs,
              message.topic().split("/", 3)[1],
              StoredJson.read(message.payload(), FlowCommand.class)));
    }
  }

  private void sendReadings() {
    long nowMs = System.currentTimeMillis();
    try {
      for (String plant : Cluster.PLANTS) {
        link.publish(ReadingPayload.write(plant, Sites.frame(nowMs)));
      }
      link.flush();
      Cluster.PLANTS.forEach(plant -> acknowledged.add(plant + " " + nowMs));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void askHealth() {
    try {
      boolean both = cluster.isReady(1) && cluster.isReady(2);
      ready.put(System.currentTimeMillis(), both);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Whether every plant has had the command for a reading sent after a time. */
  boolean isCommandedSince(long timeMs) {
    return commands.stream()
            .filter(one -> one.stampMs() >= timeMs)
            .map(Arrival::plant)
            .distinct()
            .count()
        == Cluster.PLANTS.size();
  }

  /** Whether every plant has had the command for a reading of the last three seconds. */
  boolean isPrompt() {
    return isCommandedSince(System.currentTimeMillis() - 3000);
  }

  Gap longestGap(long sinceMs) {
    Map<String, Arrival> newest = new HashMap<>();
    Gap longest = new Gap(sinceMs, 0);
    for (Arrival next : commands) {
      Arrival last = newest.get(next.plant);
      if (last == null || next.stampMs() > last.stampMs()) {
        if (last != null && next.atMs > sinceMs && next.atMs - last.atMs > longest.lengthMs) {
          longest = new Gap(last.atMs, next.atMs - last.atMs);
        }
        newest.put(next.plant, next);
      }
    }
    return longest;
  }

  /** How long into a gap an instance first said that it was not ready. */
  OptionalLong notReadyAfterMs(Gap gap) {
    return firstFalse(ready, gap);
  }

  /** The same for a status other than online. */
  OptionalLong notOnlineAfterMs(Gap gap) {
    return firstFalse(online, gap);
  }

  private static OptionalLong firstFalse(NavigableMap<Long, Boolean> samples, Gap gap) {
    long fromMs = Objects.requireNonNullElse(samples.floorKey(gap.fromMs), gap.fromMs);
    return samples.subMap(fromMs, gap.fromMs + gap.lengthMs).entrySet().stream()
        .filter(sample -> !sample.getValue())
        .mapToLong(sample -> Math.max(0, sample.getKey() - gap.fromMs))
        .findFirst();
  }

  /** Writes each command's arrival, plant and own time, for a look at a run. */
  void write(Path file) throws IOException {
    Files.write(
        file,
        commands.stream()
            .map(one -> Instant.ofEpochMilli(one.atMs) + "," + one.plant + "," + one.command.time())
            .toList());
  }

  /**
   * Checks all that happened up to now against what Kafka and Mosquitto recorded, and sums it up.
   */
  String check() throws IOException {
    Set<String> sent = Set.copyOf(acknowledged);
    long endMs = System.currentTimeMillis();
    Sites.patiently().until(() -> isCommandedSince(endMs));
    assertThat(loops).noneMatch(Future::isDone);
    List<Arrival> heard = List.copyOf(commands);

    Set<String> lost = new TreeSet<>(sent);
    for (ConsumerRecord<String, String> record : Kafka.read(Cluster.BOOTSTRAP, Topics.EVENTS)) {
      if (read(record, LogEntry.class).event() instanceof Reading reading) {
        lost.remove(record.key() + " " + reading.timeMs());
      }
    }
    assertThat(lost).as("acknowledged readings that the log lacks").isEmpty();
    assertThat(heard)
        .as("commands that arrived expired")
        .noneMatch(one -> one.atMs > one.command.validUntil().toEpochMilli() + 1000);
    List<ConsumerRecord<String, String>> committed = Kafka.read(Cluster.BOOTSTRAP, Topics.COMMANDS);
    List<MatchResult> publications = PUBLISH.matcher(cluster.mosquitto.log()).results().toList();
    for (String plant : Cluster.PLANTS) {
      List<Arrival> own = heard.stream().filter(one -> one.plant.equals(plant)).toList();
      checkCommands(
          own,
          committed.stream()
              .filter(record -> record.key().equals(plant))
              .map(record -> read(record, FlowCommand.class))
              .toList());
      checkOneSender(
          own,
          publications.stream()
              .filter(line -> line.group(2).equals(plant))
              .map(line -> line.group(1))
              .toList());
    }
    long distinct = heard.stream().map(one -> one.plant + one.command).distinct().count();
    return "%d acknowledged readings, none lost. %d commands, %d of them repeats; none expired, and none from a replaced instance."
        .formatted(sent.size(), heard.size(), heard.size() - distinct);
  }

  /**
   * Kafka has one command for each time, and each arrived unless it had expired before its turn.
   */
  private static void checkCommands(List<Arrival> heard, List<FlowCommand> committed) {
    assertThat(committed).extracting(FlowCommand::time).doesNotHaveDuplicates();
    Set<FlowCommand> arrived = heard.stream().map(Arrival::command).collect(Collectors.toSet());
    assertThat(Set.copyOf(committed).containsAll(arrived))
        .as("every command was committed")
        .isTrue();
    for (FlowCommand command : committed) {
      if (!arrived.contains(command)) {
        heard.stream()
            .filter(one -> one.command.time().isAfter(command.time()))
            .findFirst()
            .ifPresent(
                next ->
                    assertThat(next.atMs)
                        .as("lost: %s", command)
                        .isGreaterThanOrEqualTo(command.validUntil().toEpochMilli()));
      }
    }
  }

  /** A connection that another has followed may send again only what is newer than all before. */
  private static void checkOneSender(List<Arrival> heard, List<String> senders) {
    Set<String> seen = new HashSet<>();
    long newestMs = 0;
    for (int i = 0; i < heard.size(); i++) {
      boolean returns = !seen.add(senders.get(i)) && !senders.get(i).equals(senders.get(i - 1));
      assertThat(returns && heard.get(i).stampMs() < newestMs)
          .as("%s came back with %s", senders.get(i), heard.get(i))
          .isFalse();
      newestMs = Math.max(newestMs, heard.get(i).stampMs());
    }
  }

  private static <T> T read(ConsumerRecord<String, String> record, Class<T> type) {
    return StoredJson.read(record.value().getBytes(StandardCharsets.UTF_8), type);
  }

  @Override
  public void close() {
    clock.shutdownNow();
    link.close();
  }
}
