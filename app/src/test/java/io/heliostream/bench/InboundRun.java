package io.heliostream.bench;

import static org.awaitility.Awaitility.await;

import io.heliostream.bridge.BridgeSettings;
import io.heliostream.bridge.InboundBridge;
import io.heliostream.broker.Ports;
import io.heliostream.site.Site;
import io.heliostream.site.SiteFile;
import io.heliostream.streams.Member;
import io.heliostream.streams.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** The inbound bridge alone, in this process, under floods of readings from 1,000 plants. */
final class InboundRun {
  private static final int PLANTS = 1000;
  private static final int ROUNDS = 300;
  private static final int FLOODS = 3;

  private InboundRun() {}

  static void run() throws Exception {
    Fleet fleet = new Fleet(PLANTS, Sleepers.START.toEpochMilli(), FLOODS * ROUNDS);
    try (Rig rig = new Rig().withBrokers();
        Admin admin = Admin.create(Map.of("bootstrap.servers", rig.bootstrap()));
        LoadGenerator load = new LoadGenerator(rig.mqtt())) {
      Site site = SiteFile.read(rig.site("data", fleet.yaml(), Ports.free()));
      Member member =
          new Member(site.kafka(), "inbound", site.dataDir(), Topics.create(admin, site.kafka()));
      try (InboundBridge bridge =
          InboundBridge.start(
              new BridgeSettings(
                  site.mqtt(), member, site.settingsById(), site.gateways(), new PassThrough()))) {
        await()
            .atMost(Duration.ofMinutes(1))
            .until(
                () ->
                    bridge.state() == InboundBridge.State.SUBSCRIBED
                        && logged(admin, site) >= PLANTS);
        for (int flood = 0; flood < FLOODS; flood++) {
          long expected = logged(admin, site) + (long) ROUNDS * PLANTS;
          long startNs = System.nanoTime();
          for (int i = 0; i < ROUNDS * PLANTS; i++) {
            load.publish(
                fleet.reading(i % PLANTS, fleet.startMs() + 1000L * (flood * ROUNDS + i / PLANTS)));
          }
          load.flush();
          await().atMost(Duration.ofMinutes(5)).until(() -> logged(admin, site) >= expected);
          System.out.printf(
              "flood %d: %.0f readings a second%n",
              flood + 1, ROUNDS * PLANTS * 1e9 / (System.nanoTime() - startNs));
        }
      }
    }
  }

  private static long logged(Admin admin, Site site)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> ends =
        IntStream.range(0, site.kafka().partitions())
            .boxed()
            .collect(
                Collectors.toMap(
                    partition -> new TopicPartition(Topics.EVENTS, partition),
                    partition -> OffsetSpec.latest()));
    return admin.listOffsets(ends).all().get().values().stream()
        .mapToLong(end -> end.offset())
        .sum();
  }
}
