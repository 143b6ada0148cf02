package io.heliostream.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Heliostream;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.streams.Topics;
import io.heliostream.testing.Child;
import io.heliostream.testing.Http;
import io.heliostream.testing.Kafka;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/**
 * From the moment a reading is published to the moment its command is heard, both at Mosquitto's
 * clients.
 */
final class LatencyRun {
  private static final int WARM_UP_S = Integer.getInteger("bench.warmup", 90);
  private static final long DRAIN_MS = 5000;
  private static final int REHEARSED = 50_000;
  private static final int SLEEPERS = 100;
  private static final int SLEEPER_DAYS = 3;
  private static final int PREPARATION_S = 1500;

  private final Fleet fleet;
  private final DescriptiveStatistics latenciesMs = new DescriptiveStatistics();
  private final Map<String, LongAdder> heard = new ConcurrentHashMap<>();
  private final Map<Long, Long> slowestMs = new ConcurrentSkipListMap<>();
  private final long[] lastInterval;
  private volatile long firstSentMs;
  private volatile long lastOrderMs;
  private volatile long measuredFromMs = Long.MAX_VALUE;
  private List<PlantSettings> settings = List.of();
  private long readings;
  private long cycles;

  private LatencyRun(Fleet fleet) {
    this.fleet = fleet;
    lastInterval = new long[fleet.plants()];
  }

  /** How the first of two instances ends when the measurement starts. */
  enum Failover {
    STOP,
    KILL
  }

  static void run(int plants, int seconds, boolean planning, @Nullable Failover failover)
      throws Exception {
    try (Rig rig = new Rig().withBrokers()) {
      new LatencyRun(
              new Fleet(
                  plants, System.currentTimeMillis() - 10_000, PREPARATION_S + WARM_UP_S + seconds))
          .measure(rig, seconds, planning, failover);
    }
  }

  private void measure(Rig rig, int seconds, boolean planning, @Nullable Failover failover)
      throws Exception {
    Sleepers sleepers = new Sleepers(SLEEPERS, rig.directory);
    // Only the data clock lets some plants reach midnight while others are in the sun.
    String clock = planning ? "data" : "wall";
    String plants = fleet.yaml() + (planning ? sleepers.yaml() : "");
    settings =
        SiteFile.read(rig.site(clock, plants, 0)).plants().stream().map(Plant::settings).toList();
    rehearse(rig);
    Rig.Instance first = rig.serve(Heliostream.class, clock, plants);
    Rig.Instance service = failover != null ? rig.serve(Heliostream.class, clock, plants) : first;

    try (MqttLink gateway = MqttLink.open(rig.mqtt(), "gateway", message -> {});
        LoadGenerator load = new LoadGenerator(rig.mqtt());
        MqttLink plc = MqttLink.open(rig.mqtt(), "plc", this::hear)) {
      plc.subscribe(
          List.of("heliostream/+/command/#", "heliostream/+/notice", "heliostream/+/alert"));
      List<Frame> days =
          planning
              ? sleepers.frames(Duration.ofMinutes(1), SLEEPER_DAYS * 1440 + 2).toList()
              : List.of();
      if (planning) {
        prepare(sleepers, gateway, days.subList(0, days.size() - 3));
      }
      firstSentMs = System.currentTimeMillis();
      publish(load, WARM_UP_S);
      heard.keySet().removeIf(key -> key.startsWith("s"));
      double serviceCpuS = Rig.cpuS(service.process());
      double kafkaCpuS = Rig.cpuS(rig.kafka());
      measuredFromMs = System.currentTimeMillis();
      if (planning) {
        sleepers.publish(gateway, days.get(days.size() - 2));
        sleepers.publish(gateway, days.get(days.size() - 1));
      } else if (failover != null) {
        ProcessHandle leaving = ProcessHandle.of(first.process().pid()).orElseThrow();
        assertThat(failover == Failover.KILL ? leaving.destroyForcibly() : leaving.destroy())
            .isTrue();
      }
      publish(load, seconds);
      System.out.printf(
          "%d plants for %d s: service %.0f%% and Kafka %.0f%% of a core%n",
          fleet.plants(),
          seconds,
          100 * (Rig.cpuS(service.process()) - serviceCpuS) / seconds,
          100 * (Rig.cpuS(rig.kafka()) - kafkaCpuS) / seconds);
      if (planning) {
        System.out.printf(
            "meanwhile: %d cleaning orders, the last after %.1f s, and %d refits%n",
            count("s command/cleaning"),
            (lastOrderMs - measuredFromMs) / 1000.0,
            count("s notice"));
      }
      Thread.sleep(DRAIN_MS);
      report(rig, service, planning);
    }
  }

  /** Has this JVM compile its own sending and hearing, which would count as the service's start. */
  private void rehearse(Rig rig) throws IOException {
    LongAdder echoes = new LongAdder();
    try (LoadGenerator load = new LoadGenerator(rig.mqtt());
        MqttLink plc =
            MqttLink.open(
                rig.mqtt(),
                "rehearsal",
                message -> echoes.add(json(message).has("time") ? 1 : 0))) {
      plc.subscribe(List.of("heliostream/+/readings"));
      for (int i = 0; i < REHEARSED; i++) {
        load.publish(fleet.reading(i % fleet.plants(), fleet.startMs() + i));
      }
      load.flush();
      await().atMost(Child.PATIENCE).until(() -> echoes.sum() == REHEARSED);
    }
  }

  private static JsonNode json(Message message) {
    try {
      return StoredJson.mapper().readTree(message.payload());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Daytime readings only, up to the last evening, and then a wait for both steps to catch up. */
  private void prepare(Sleepers sleepers, MqttLink gateway, List<Frame> days)
      throws IOException, InterruptedException {
    long fed = 0;
    for (Frame frame : days) {
      if (frame.get(Signal.IRRADIANCE_WM2) > 20) {
        sleepers.publish(gateway, frame);
        fed += SLEEPERS;
      }
    }
    long expected = fed;
    await()
        .atMost(Duration.ofSeconds(PREPARATION_S))
        .until(
            () ->
                count("s command/flow") >= expected
                    && count("s command/cleaning") >= SLEEPERS * (SLEEPER_DAYS - 1));
  }

  /** The plants report at even steps through each second. */
  private void publish(LoadGenerator gateway, int seconds)
      throws IOException, InterruptedException {
    long startMs = System.currentTimeMillis();
    for (long i = 0; i < (long) seconds * fleet.plants(); i++) {
      int plant = (int) (i % fleet.plants());
      // Stamped when due, so that a generator that is held up counts against the result.
      long dueMs = startMs + i * 1000 / fleet.plants();
      long earlyMs = dueMs - System.currentTimeMillis();
      if (earlyMs > 0) {
        gateway.flush();
        Thread.sleep(earlyMs);
      }
      long stampMs = dueMs - behindMs(plant);
      gateway.publish(fleet.reading(plant, stampMs));
      readings++;
      long interval = settings.get(plant).intervalAt(stampMs);
      if (interval > lastInterval[plant]) {
        lastInterval[plant] = interval;
        cycles++;
      }
    }
    gateway.flush();
  }

  /**
   * The data clock starts all intervals together. Lagging stamps spread them as the wall clock
   * does.
   */
  private long behindMs(int plant) {
    return settings.get(plant).clock() == PlantClock.DATA ? plant % 10 * 1000L : 0;
  }

  private void hear(Message message) {
    long nowMs = System.currentTimeMillis();
    String[] levels = message.topic().split("/", 3);
    String key = levels[1].charAt(0) + " " + levels[2];
    if (key.equals("s command/cleaning")) {
      lastOrderMs = nowMs;
    } else if (key.equals("p command/flow")) {
      JsonNode command = json(message);
      long sentMs =
          Instant.parse(command.get("time").asText()).toEpochMilli()
              + behindMs(Integer.parseInt(levels[1].substring(1)));
      slowestMs.merge((sentMs - firstSentMs) / 5000, nowMs - sentMs, Math::max);

      if (sentMs >= measuredFromMs) {
        latenciesMs.addValue((double) (nowMs - sentMs));
        heard
            .computeIfAbsent(
                "p " + command.get("controller").asText() + " " + command.get("mode").asText(),
                k -> new LongAdder())
            .increment();
      }
    }
    heard.computeIfAbsent(key, k -> new LongAdder()).increment();
  }

  private long count(String key) {
    return heard.getOrDefault(key, new LongAdder()).sum();
  }

  private void report(Rig rig, Rig.Instance service, boolean planning)
      throws IOException, InterruptedException {
    System.out.printf(
        "latency over %d commands (%d by the MPC at work): p50 %.0f ms, p99 %.0f ms, max %.0f ms%n",
        latenciesMs.getN(),
        count("p mpc operate"),
        latenciesMs.getPercentile(50),
        latenciesMs.getPercentile(99),
        latenciesMs.getMax());
    System.out.printf("ready after %.1f s%n", service.startS());
    System.out.println("slowest in each 5 s from the cold start, ms: " + slowestMs.values());
    System.out.printf(
        "live heap %d MB, peak resident %d MB%n",
        rig.liveHeapMb(service.process()), Rig.status(service.process(), "VmHWM") >> 10);
    long logged =
        Kafka.read(rig.bootstrap(), Topics.EVENTS).stream()
            .filter(
                record -> record.key().startsWith("p") && record.value().contains("\"reading\""))
            .count();
    System.out.printf(
        "readings: %d sent, %d logged; commands: %d due, %d heard; alerts: %d%n",
        readings, logged, cycles, count("p command/flow"), count("p alert"));
    Http.get(service.httpPort(), "/metrics")
        .body()
        .lines()
        .filter(line -> line.matches("heliostream_\\w*(expired|rejections)\\w*\\S* [1-9].*"))
        .limit(3)
        .forEach(System.out::println);
    service
        .process()
        .err()
        .lines()
        .filter(line -> !line.contains(" INFO "))
        .limit(10)
        .forEach(System.out::println);
    if (!planning) {
      double gigabytesAPlantYear = 365 * 86_400.0 / readings / 1e9;
      for (String topic : List.of(Topics.EVENTS, Topics.PREDICTIONS, Topics.COMMANDS)) {
        System.out.printf(
            "%s: %.2f GB a plant-year%n",
            topic, Rig.bytes(rig.directory, ".*/" + topic + "-.*\\.log") * gigabytesAPlantYear);
      }
    }
  }
}
