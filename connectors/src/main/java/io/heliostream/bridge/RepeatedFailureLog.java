package io.heliostream.bridge;

import io.heliostream.streams.KafkaSettings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a failure when it is new and when it ends, however often the attempt is repeated. */
final class RepeatedFailureLog {
  private static final Logger LOG = LoggerFactory.getLogger(RepeatedFailureLog.class);

  private final String who;
  private final KafkaSettings kafka;
  private @Nullable String latest;

  RepeatedFailureLog(String who, KafkaSettings kafka) {
    this.who = who;
    this.kafka = kafka;
  }

  synchronized void report(Exception e) {
    String lastFailure =
        e instanceof IOException ? String.valueOf(e.getMessage()) : kafka.explain(e);
    if (!lastFailure.equals(latest)) {
      LOG.warn("{}: {}. Retrying.", who, lastFailure);
    }
    latest = lastFailure;
  }

  synchronized void resolved() {
    if (latest != null) {
      LOG.info("{}: connected.", who);
    }
    latest = null;
  }
}
