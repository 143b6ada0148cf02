package io.heliostream.bridge;

import io.heliostream.mqtt.Message;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Knows whether the messages that arrive may have waited in the session. MQTT 3.1.1 does not mark
 * them, so we publish probes to ourselves: a probe that is back at once had no queue before it.
 *
 * <p>A backlog is assumed on every connection, and after Kafka or this process has stood still.
 */
final class SessionBacklog {
  private static final Logger LOG = LoggerFactory.getLogger(SessionBacklog.class);

  /** A value that waited for less than this counts as live. */
  private static final long PROMPT_MS = 1000;

  private static final long STANDSTILL_MS = 5000;

  /**
   * Artemis has a queue for each subscription, so a probe can overtake a backlog. Between two
   * probes there must be little else, or else the probes must stay prompt for long.
   */
  private static final int FEW_MESSAGES = 10;

  private static final long PROMPT_FOR_MS = 5000;

  /** Where the access list drops probes, a pause in the traffic ends the backlog, or else time. */
  private static final long QUIET_MS = 500;

  private static final long LONGEST_UNPROBED_MS = 60_000;

  private final String topic;
  private final LongSupplier clockMs;
  private boolean draining = true;
  private long sinceMs;
  private long maintainedMs;
  private long activeMs;
  private int unacknowledged;
  private int sinceProbe;
  private boolean probesReturn;
  private @Nullable String awaited;
  private long probedMs;
  private OptionalLong promptSinceMs = OptionalLong.empty();

  /** The clock is a monotonic one. */
  SessionBacklog(String root, LongSupplier clockMs) {
    this.topic = root + "/probe";
    this.clockMs = clockMs;
    maintainedMs = clockMs.getAsLong();
    begin(maintainedMs);
  }

  String topic() {
    return topic;
  }

  synchronized boolean isDraining() {
    return draining;
  }

  /** The broker had no session, so nothing has waited. */
  synchronized void sessionIsNew() {
    draining = false;
  }

  /** The message, marked if it may have waited. {@link #acknowledged} must follow. */
  synchronized Message arrived(Message message) {
    long nowMs = clockMs.getAsLong();
    checkStandstill(nowMs);
    unacknowledged++;
    if (message.topic().equals(topic)) {
      probeReturned(message.text(), nowMs);
      return message;
    }
    // Brokers keep nothing at QoS 0.
    if (message.qos() == 0) {
      return message;
    }
    sinceProbe++;
    activeMs = nowMs;
    return draining ? message.asWaited() : message;
  }

  synchronized void acknowledged(Message message) {
    unacknowledged--;
    if (message.qos() > 0) {
      activeMs = clockMs.getAsLong();
    }
  }

  /**
   * To be called several times a second.
   *
   * @param storing false while Kafka keeps the acknowledgements back, so that the broker queues
   * @return a probe to publish
   */
  synchronized Optional<Message> maintain(boolean storing) {
    long nowMs = clockMs.getAsLong();
    checkStandstill(nowMs);
    maintainedMs = nowMs;
    if (!storing) {
      begin(nowMs);
      return Optional.empty();
    }
    if (draining && !probesReturn) {
      endWithoutProbes(nowMs);
    }
    if (!draining || (awaited != null && nowMs - probedMs <= PROMPT_MS)) {
      return Optional.empty();
    }
    if (awaited != null) {
      promptSinceMs = OptionalLong.empty();
    }
    // In quotes, so that it is JSON like every other message.
    awaited = "\"" + UUID.randomUUID() + "\"";
    probedMs = nowMs;
    return Optional.of(Message.of(topic, awaited.getBytes(StandardCharsets.UTF_8)));
  }

  private void endWithoutProbes(long nowMs) {
    if (unacknowledged == 0 && nowMs - activeMs >= QUIET_MS) {
      draining = false;
    } else if (nowMs - sinceMs >= LONGEST_UNPROBED_MS) {
      draining = false;
      LOG.warn(
          "Nothing came back on {}, so values with no time were set aside for a minute. Let this"
              + " service read and write that topic.",
          topic);
    }
  }

  private void probeReturned(String probe, long nowMs) {
    if (!probe.equals(awaited)) {
      return;
    }
    probesReturn = true;
    awaited = null;
    if (nowMs - probedMs > PROMPT_MS) {
      promptSinceMs = OptionalLong.empty();
    } else if (promptSinceMs.isEmpty()) {
      promptSinceMs = OptionalLong.of(nowMs);
    } else if (sinceProbe <= FEW_MESSAGES || nowMs - promptSinceMs.getAsLong() >= PROMPT_FOR_MS) {
      draining = false;
    }
    sinceProbe = 0;
  }

  private void checkStandstill(long nowMs) {
    if (nowMs - maintainedMs > STANDSTILL_MS) {
      begin(nowMs);
    }
  }

  private void begin(long nowMs) {
    draining = true;
    sinceMs = nowMs;
    activeMs = nowMs;
    awaited = null;
    promptSinceMs = OptionalLong.empty();
  }
}
