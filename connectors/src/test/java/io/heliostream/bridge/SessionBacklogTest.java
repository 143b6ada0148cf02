package io.heliostream.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.mqtt.Message;
import org.junit.jupiter.api.Test;

class SessionBacklogTest {
  private static final Message VALUE = Message.of("v", new byte[1]);

  private long nowMs;
  private final SessionBacklog backlog = new SessionBacklog("site", () -> nowMs);

  private boolean waited(Message message) {
    boolean waited = backlog.arrived(message).waited();
    backlog.acknowledged(message);
    return waited;
  }

  /** Sends a probe, which comes back after some time and behind some messages. */
  private void probe(long delayMs, int behind) {
    Message probe = backlog.maintain(true).orElseThrow();
    nowMs += delayMs;
    for (int i = 0; i < behind; i++) {
      waited(VALUE);
    }
    waited(probe);
  }

  @Test
  void theBacklogEndsWhenProbesComeBackAtOnce() {
    assertThat(waited(VALUE)).isTrue();
    probe(3000, 500);
    probe(20, 0);
    assertThat(waited(VALUE)).isTrue();
    probe(20, 0);
    assertThat(waited(VALUE)).isFalse();
    assertThat(backlog.maintain(true)).isEmpty();
  }

  @Test
  void probesThatOvertakeABusyQueueCountOnlyAfterFiveSeconds() {
    for (int i = 0; i < 50; i++) {
      probe(100, 300);
    }
    assertThat(backlog.isDraining()).isTrue();
    probe(100, 300);
    assertThat(backlog.isDraining()).isFalse();
  }

  @Test
  void aStandstillOfKafkaOrOfThisProcessBeginsANewOne() {
    backlog.sessionIsNew();
    assertThat(waited(VALUE)).isFalse();
    assertThat(backlog.maintain(false)).isEmpty();
    assertThat(waited(VALUE)).isTrue();
    assertThat(waited(new Message("v", new byte[1], 0, false))).isFalse();
    probe(10, 0);
    probe(10, 0);
    assertThat(waited(VALUE)).isFalse();
    nowMs += 6000;
    assertThat(waited(VALUE)).isTrue();
  }

  @Test
  void withoutProbesAPauseEndsItUnlessWeOweAnAcknowledgement() {
    backlog.arrived(VALUE);
    nowMs += 2000;
    backlog.maintain(true);
    assertThat(backlog.isDraining()).isTrue();
    backlog.acknowledged(VALUE);
    nowMs += 500;
    backlog.maintain(true);
    assertThat(backlog.isDraining()).isFalse();
  }

  @Test
  void withoutProbesOrAPauseItEndsAfterAMinute() {
    while (waited(VALUE) && nowMs < 100_000) {
      nowMs += 100;
      backlog.maintain(true);
    }
    assertThat(nowMs).isEqualTo(60_000);
  }
}
