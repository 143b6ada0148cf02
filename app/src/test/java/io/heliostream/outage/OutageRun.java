package io.heliostream.outage;

import io.heliostream.format.StoredJson;
import io.heliostream.service.Sites;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.Replication;
import io.heliostream.testing.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import org.slf4j.LoggerFactory;

/**
 * Faults, one after the other, on a cluster that commands six plants each second. It runs in user,
 * network, mount and process namespaces of its own, so it needs no root and leaves nothing running.
 */
public final class OutageRun {
  /** Commands for readings from this long after a fault show that the service has got over it. */
  private static final long SETTLE_MS = 4000;

  /** Longer than a command is valid, so that some expire. */
  private static final long TOTAL_OUTAGE_MS = 45_000;

  private final Cluster cluster;
  private final PlantHistory history;
  private final SplittableRandom random;

  private OutageRun(Cluster cluster, PlantHistory history, long seed) {
    this.cluster = cluster;
    this.history = history;
    random = new SplittableRandom(seed);
  }

  /**
   * The command that runs some faults. It prints a table, and fails if the history is not sound.
   */
  public static List<String> command(Path directory, long seed, List<Outage> faults) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "unshare",
                "--map-root-user",
                "--net",
                "--mount",
                "--pid",
                "--mount-proc",
                "--kill-child"));
    List<Object> java = Child.javaCommand(OutageRun.class.getName(), directory, seed);
    // The tests' libraries are not in the built jar.
    java.set(java.indexOf("-cp") + 1, System.getProperty("java.class.path"));
    java.add(
        1,
        "-Dheliostream.classpath="
            + System.getProperty("heliostream.classpath", System.getProperty("java.class.path")));
    command.addAll(java);
    command.addAll(faults);
    return command.stream().map(String::valueOf).toList();
  }

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    int status = 1;
    try {
      Cluster cluster = new Cluster(Path.of(args[0]));
      cluster.awaitWhole();
      try (PlantHistory history = new PlantHistory(cluster)) {
        OutageRun run = new OutageRun(cluster, history, Long.parseLong(args[1]));
        run.awaitCommands();
        System.out.println(
            "| Outage | Longest gap in commands | Not ready after | Not online after |\n|---|---|---|---|");
        for (String fault : List.of(args).subList(2, args.length)) {
          run.measure(Outage.valueOf(fault));
        }
        history.write(Path.of(args[0], "commands.csv"));
        System.out.println(history.check());
        System.out.println("Weak topics: " + run.weakTopics());
        status = 0;
      }
    } catch (Exception | AssertionError e) {
      LoggerFactory.getLogger(OutageRun.class)
          .error("The run failed; the logs are in {}", args[0], e);
    }
    // This is process 1 of its namespace, so all others end with it.
    Runtime.getRuntime().halt(status);
  }

  private Map<String, String> weakTopics() throws ExecutionException, InterruptedException {
    return new Replication((short) 3, 3)
        .weakTopics(cluster.admin, new KafkaSettings(Cluster.BOOTSTRAP, false, 3, 3, 1, Map.of()));
  }

  private void measure(Outage fault) throws Exception {
    cluster.balanceLeaders();
    Thread.sleep(random.nextLong(1000, 3000));
    // A backlog from the start or the last outage would count as part of this one.
    for (int waitedS = 0; waitedS < 20 && !history.isPrompt(); waitedS++) {
      Thread.sleep(1000);
    }
    long startMs = System.currentTimeMillis();
    System.err.println(Instant.ofEpochMilli(startMs) + " " + fault);
    inflict(fault);
    System.err.println(Instant.now() + " undone");
    cluster.awaitWhole();
    awaitCommands();
    PlantHistory.Gap gap = history.longestGap(startMs);
    System.err.println("The longest gap began at " + Instant.ofEpochMilli(gap.fromMs()));
    System.out.printf(
        "| %s | %.1f s | %s | %s |%n",
        StoredJson.word(fault),
        gap.lengthMs() / 1000.0,
        seconds(history.notReadyAfterMs(gap)),
        seconds(history.notOnlineAfterMs(gap)));
  }

  private static String seconds(OptionalLong ms) {
    return ms.isPresent() ? "%.1f s".formatted(ms.getAsLong() / 1000.0) : "-";
  }

  /** A fault that the service can get over stays until it has. */
  private void inflict(Outage fault) throws Exception {
    int controller = cluster.controller();
    Host other = cluster.brokers.get((controller + 1 + random.nextInt(2)) % 3);
    switch (fault) {
      case FREEZE_BROKER -> freeze(other);
      case FREEZE_CONTROLLER -> freeze(cluster.brokers.get(controller));
      case KILL_BROKER -> kill(other);
      case KILL_CONTROLLER -> kill(cluster.brokers.get(controller));
      case ROLLING_RESTART -> {
        for (Host broker : cluster.brokers) {
          broker.process().stop();
          broker.start();
          cluster.awaitWhole();
        }
      }
      case PARTITION -> partition(Cluster.KAFKA_PORTS + ", " + Cluster.MQTT_PORT);
      case PARTITION_FROM_KAFKA -> partition(Cluster.KAFKA_PORTS);
      case PARTITION_FROM_MQTT -> partition(Integer.toString(Cluster.MQTT_PORT));
      case FULL_BROKER_DISK -> {
        other.fillDisk();
        // Kafka ends its process when its only log directory fails.
        other.process().finish();
        awaitCommands();
        other.freeDisk();
      }
      case FULL_INSTANCE_DISK -> {
        int host = cluster.leader();
        cluster.instances.get(host - 1).fillDisk();
        Sites.patiently().until(() -> !cluster.isReady(host));
        Thread.sleep(TOTAL_OUTAGE_MS);
        cluster.instances.get(host - 1).freeDisk();
      }
      case FULL_CLUSTER_DISKS -> {
        for (Host broker : cluster.brokers) {
          broker.fillDisk();
        }
        Thread.sleep(TOTAL_OUTAGE_MS);
        for (Host broker : cluster.brokers) {
          broker.freeDisk();
        }
      }
    }
  }

  private void freeze(Host broker) throws IOException, InterruptedException {
    broker.process().freeze(true);
    awaitCommands();
    broker.process().freeze(false);
  }

  private void kill(Host broker) throws IOException {
    broker.process().close();
    awaitCommands();
    broker.start();
  }

  private void partition(String ports) throws IOException, InterruptedException {
    Network.cut(cluster.leader(), ports);
    awaitCommands();
    Network.heal();
  }

  private void awaitCommands() {
    long sinceMs = System.currentTimeMillis() + SETTLE_MS;
    Sites.patiently().until(() -> history.isCommandedSince(sinceMs));
  }
}
