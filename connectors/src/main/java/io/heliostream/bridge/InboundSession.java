package io.heliostream.bridge;

import io.heliostream.event.Event;
import io.heliostream.event.LogEntry;
import io.heliostream.gateway.Gateways;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.output.Rejection;
import io.heliostream.payload.Decoder;
import io.heliostream.payload.PlantMessages;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection of the inbound bridge: its subscriptions, its status and its heartbeat. */
final class InboundSession implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(InboundSession.class);
  private static final int KEPT_PAYLOAD_BYTES = 1024;
  private static final int KEPT_TOPIC_CHARS = 256;
  private static final int BACKLOG_GLANCES = 12;
  private static final long BACKLOG_GLANCE_NS = TimeUnit.MILLISECONDS.toNanos(50);

  private final EventLog log;
  private final StatusPublisher presence;
  private final SiteDirectory directory;
  private Gateways gateways;
  private List<Decoder> gatewayDecoders;
  private List<Decoder> decoders;
  private final MqttAcknowledgements receipts = new MqttAcknowledgements();

  /** Decoders answer on Paho's thread, perhaps before the connection has been handed to us. */
  private final BlockingQueue<Message> answers = new ArrayBlockingQueue<>(1000);

  private final SessionBacklog backlog;
  private final MqttLink link;
  private final boolean mayProbe;
  private final @Nullable SparkplugHostState hostState;
  private volatile boolean closing;

  InboundSession(BridgeSettings settings, EventLog log, SiteDirectory directory)
      throws IOException {
    this.log = log;
    this.directory = directory;
    presence = new StatusPublisher(settings.mqtt().clientId());
    gateways = settings.gateways();
    gatewayDecoders = gateways.decoders();
    decoders = withOwn(settings, gatewayDecoders);
    backlog = new SessionBacklog(settings.mqtt().clientId(), RestartingThread::monotonicMs);
    link = MqttLink.resume(settings.mqtt(), presence.offline(), this::receive);
    try {
      if (!link.isResumed()) {
        backlog.sessionIsNew();
      }
      mayProbe = link.trySubscribe(List.of(backlog.topic())).isEmpty();
      link.subscribe(filters(decoders));
      awaitShortBacklog();
      beat(System.currentTimeMillis());
      String hostId = settings.mqtt().sparkplugHost();
      hostState = hostId == null ? null : new SparkplugHostState(settings.mqtt(), hostId);
    } catch (IOException e) {
      link.close();
      throw e;
    }
    start(decoders);
  }

  private static List<Decoder> withOwn(BridgeSettings settings, List<Decoder> ofGateways) {
    return Stream.concat(
            Stream.of(new PlantMessages(settings.plants().values())), ofGateways.stream())
        .toList();
  }

  private static List<String> filters(List<Decoder> decoders) {
    return decoders.stream().flatMap(decoder -> decoder.filters().stream()).distinct().toList();
  }

  private void start(List<Decoder> fresh) {
    deliver(
        new Message("", new byte[0], 0, false),
        () -> {},
        (decoder, sink) -> {
          if (fresh.contains(decoder)) {
            decoder.onSubscribed(sink.receivedMs, sink);
          }
        });
  }

  /** Gateways' decoders hold births and last values, so they are kept unless their tags changed. */
  void reload(BridgeSettings settings) throws IOException {
    boolean kept = gateways.decodesLike(settings.gateways());
    List<String> subscribed = filters(decoders);
    gateways = settings.gateways();
    gatewayDecoders = kept ? gatewayDecoders : gateways.decoders();
    synchronized (this) {
      decoders = withOwn(settings, gatewayDecoders);
    }
    // New decoders subscribe to all again, which brings them the retained values.
    link.subscribe(
        kept
            ? filters(decoders).stream().filter(filter -> !subscribed.contains(filter)).toList()
            : filters(gatewayDecoders));
    start(kept ? List.of() : gatewayDecoders);
  }

  /** So that a value with no time is not set aside just after we have said "online". */
  private void awaitShortBacklog() throws IOException {
    for (int i = 0; i < BACKLOG_GLANCES && backlog.isDraining(); i++) {
      probe();
      LockSupport.parkNanos(BACKLOG_GLANCE_NS);
    }
  }

  private void probe() throws IOException {
    Optional<Message> probe = backlog.maintain(log.isStoring());
    if (probe.isPresent() && mayProbe) {
      link.publish(probe.get());
    }
  }

  private void receive(Message arrived, Runnable acknowledge) {
    if (closing) {
      return;
    }
    Message message = backlog.arrived(arrived);
    deliver(
        message,
        () -> {
          acknowledge.run();
          backlog.acknowledged(message);
        },
        (decoder, sink) -> {
          if (!message.topic().equals(backlog.topic())) {
            decoder.decode(message, sink.receivedMs, sink);
          }
        });
  }

  private synchronized void deliver(
      Message message, Runnable acknowledge, BiConsumer<Decoder, LogSink> call) {
    LogSink sink =
        new LogSink(
            message,
            System.currentTimeMillis(),
            // Nothing bounds the messages at QoS 0, so they must not queue behind one that waits.
            (message.qos() == 0 ? new MqttAcknowledgements() : receipts).open(acknowledge));
    for (Decoder decoder : decoders) {
      try {
        call.accept(decoder, sink);
      } catch (RuntimeException | StackOverflowError e) {
        // Unacknowledged, the message would come back on every connection and block all others.
        LOG.error("A decoder failed", e);
        sink.reject(
            null,
            Rejection.Cause.MALFORMED,
            "The decoder failed with " + e.getClass().getSimpleName() + ".");
      }
    }
    sink.receipt.settle();
  }

  /**
   * Sends the decoders' answers and a changed status, and throws if the connection has been lost.
   */
  void serve(boolean processing) throws IOException {
    link.check();
    probe();
    if (hostState != null) {
      hostState.serve();
    }
    Optional<Message> status = presence.change(processing && log.isStoring());
    if (status.isPresent()) {
      link.publish(status.get());
    }
    for (Message answer = answers.poll(); answer != null; answer = answers.poll()) {
      link.publish(answer);
    }
  }

  void beat(long nowMs) throws IOException {
    for (Message message : presence.beat(nowMs, log.isStoring())) {
      link.publish(message);
    }
  }

  /** Acknowledges what Kafka has, and says "offline": a clean disconnection cancels the will. */
  @Override
  public void close() {
    closing = true;
    if (hostState != null) {
      hostState.close();
    }
    try {
      if (link.isUp()) {
        link.publish(presence.offline());
        log.drain();
      }
    } catch (IOException e) {
      LOG.debug("The broker will publish the will", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    link.close();
  }

  private final class LogSink implements Decoder.Sink {
    private final Message message;
    private final long receivedMs;
    private final MqttAcknowledgements.Receipt receipt;

    LogSink(Message message, long receivedMs, MqttAcknowledgements.Receipt receipt) {
      this.message = message;
      this.receivedMs = receivedMs;
      this.receipt = receipt;
    }

    @Override
    public void event(String plant, Event event) {
      log.append(plant, new LogEntry(receivedMs, event), receipt.owe());
    }

    @Override
    public void reject(@Nullable String plant, Rejection.Cause cause, String reason) {
      if (cause == Rejection.Cause.UNKNOWN_PLANT && directory.isAnothers(message.topic())) {
        return;
      }
      String topic =
          message.topic().substring(0, Math.min(KEPT_TOPIC_CHARS, message.topic().length()));
      String payload =
          new String(
              message.payload(),
              0,
              Math.min(KEPT_PAYLOAD_BYTES, message.payload().length),
              StandardCharsets.UTF_8);
      log.reject(
          plant,
          new Rejection(Instant.ofEpochMilli(receivedMs), cause, reason, topic, payload),
          receipt.owe());
    }

    @Override
    public void publish(Message answer) {
      if (!answers.offer(answer)) {
        LOG.warn("Dropped an answer to a gateway: too many are waiting");
      }
    }
  }
}
