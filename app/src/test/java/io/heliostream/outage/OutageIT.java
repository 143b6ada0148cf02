package io.heliostream.outage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heliostream.testing.Child;
import io.heliostream.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The short form of {@code ./benchmark outages}. It checks the history, and not the times. */
class OutageIT {
  @Test
  void noReadingIsLostAndOneInstanceCommandsThroughAFullDiskARestartAndAPartition(
      @TempDir Path directory) throws Exception {
    List.of("mosquitto", "unshare", "nsenter", "ip", "nft").forEach(Needs::program);
    try (Child probe =
        Child.start(directory, Map.of(), List.of("unshare", "--map-root-user", "--net", "true"))) {
      Needs.that(probe.finish() == 0, "the right to make user namespaces");
    }
    List<Outage> faults =
        List.of(Outage.FULL_BROKER_DISK, Outage.ROLLING_RESTART, Outage.PARTITION);
    try (Child run = Child.start(directory, Map.of(), OutageRun.command(directory, 1, faults))) {
      await().atMost(Child.PATIENCE.multipliedBy(4)).until(() -> !run.isAlive());
      assertThat(run.finish()).as(run.err()).isZero();
      assertThat(run.out()).contains("none lost", "Weak topics: {}");
      System.out.println(run.out());
    }
  }
}
