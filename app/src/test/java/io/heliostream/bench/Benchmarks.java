package io.heliostream.bench;

import io.heliostream.bench.LatencyRun.Failover;
import io.heliostream.outage.Outage;
import io.heliostream.outage.OutageRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What {@code ./benchmark} runs. Everything stays on loopback, and ends by itself. */
@Command(
    name = "benchmark",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    showDefaultValues = true)
public final class Benchmarks implements Callable<Integer> {
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(new CommandLine(new Benchmarks()).execute(args));
  }

  /** With no argument, all of them. That takes about an hour. */
  @Override
  public Integer call() throws Exception {
    filter();
    replay(10);
    latency(100, 60, false, null);
    latency(1000, 60, false, null);
    latency(5000, 60, false, null);
    latency(1000, 60, true, null);
    latency(1000, 60, false, Failover.STOP);
    latency(1000, 60, false, Failover.KILL);
    saturation(100);
    inbound();
    spread();
    soak(30);
    outages(1, 2, List.of());
    return 0;
  }

  @Command(description = "A filter step against Commons Math's KalmanFilter, with JMH.")
  void filter() throws IOException {
    org.openjdk.jmh.Main.main(new String[] {"-prof", "gc"});
  }

  @Command(description = "Time and memory to replay one year, then several, of minute readings.")
  void replay(@Option(names = "--years", defaultValue = "10") int years) throws Exception {
    ReplayRun.run(years);
  }

  @Command(description = "Reading to command, with every plant at one reading a second.")
  void latency(
      @Option(names = "--plants", defaultValue = "1000") int plants,
      @Option(names = "--seconds", defaultValue = "60") int seconds,
      @Option(
              names = "--planning",
              description = "While 100 more plants plan their cleaning and refit.")
          boolean planning,
      @Option(
              names = "--failover",
              description = "With two instances, of which one ends: ${COMPLETION-CANDIDATES}.")
          @Nullable Failover failover)
      throws Exception {
    LatencyRun.run(plants, seconds, planning, failover);
  }

  @Command(description = "Most readings a second that one MQTT subscription takes into the log.")
  void inbound() throws Exception {
    InboundRun.run();
  }

  @Command(
      description = "Most readings a second, against a pass-through topology on the same brokers.")
  void saturation(
      @Option(names = "--thousands", defaultValue = "100", description = "Readings in each flood.")
          int thousands)
      throws Exception {
    SaturationRun.run(thousands);
  }

  @Command(description = "How plants spread over two instances, and return to one.")
  void spread() throws Exception {
    SpreadRun.run();
  }

  @Command(
      description =
          "Three brokers and two instances through freezes, kills, partitions and full disks. Needs unshare, ip and nft.")
  void outages(
      @Option(names = "--seed", defaultValue = "1") long seed,
      @Option(
              names = "--rounds",
              defaultValue = "2",
              description = "Each has every fault, in random order.")
          int rounds,
      @Option(names = "--fault", description = "Only these: ${COMPLETION-CANDIDATES}.")
          List<Outage> only)
      throws Exception {
    Random random = new Random(seed);
    List<Outage> faults = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      List<Outage> next =
          new ArrayList<>(only == null || only.isEmpty() ? List.of(Outage.values()) : only);
      Collections.shuffle(next, random);
      faults.addAll(next);
    }
    Path directory = Files.createTempDirectory("heliostream-outages");
    if (new ProcessBuilder(OutageRun.command(directory, seed, faults)).inheritIO().start().waitFor()
        != 0) {
      throw new IllegalStateException("the run failed; see the logs in " + directory);
    }
    System.err.println("The logs are in " + directory);
  }

  @Command(description = "Heap, state and threads over an accelerated run.")
  void soak(@Option(names = "--minutes", defaultValue = "30") int minutes) throws Exception {
    SoakRun.run(minutes);
  }
}
