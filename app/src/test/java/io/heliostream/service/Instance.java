package io.heliostream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.broker.Ports;
import io.heliostream.site.Site;
import io.heliostream.site.SiteFile;
import io.heliostream.testing.Child;
import io.heliostream.testing.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** {@code heliostream run} in a process and a directory of its own. */
final class Instance implements AutoCloseable {
  private static final Pattern GAUGE = Pattern.compile("(?m)^# TYPE (\\w+) gauge$");
  private static final Pattern PLANT_SAMPLE =
      Pattern.compile("(?m)^(\\w+)\\{.*plant=\"([^\"]+)\".*} (\\S+)$");

  /** Of the planning step's gauges, a plant without further settings has only these. */
  private static final String PLANNING_GAUGES = "heliostream_power_check_";

  private final Path directory;
  private final Path file;
  private final int http;
  private Child process;

  /** The YAML is all of the site file but {@code http}. */
  Instance(Path directory, String yaml) throws IOException {
    this.directory = Files.createDirectories(directory);
    http = Ports.free();
    file = directory.resolve("site.yaml");
    edit(yaml);
  }

  Instance edit(String yaml) throws IOException {
    Files.writeString(file, "http: {port: " + http + "}\n" + yaml);
    return this;
  }

  Instance start() throws IOException {
    process = Child.heliostream(directory, "run", file);
    return this;
  }

  Instance awaitReady() {
    process.awaitErr("Ready:");
    Http.awaitStatus(http, "/health/ready", 200);
    return this;
  }

  Site site() {
    return SiteFile.read(file);
  }

  Child process() {
    return process;
  }

  int http() {
    return http;
  }

  String page(String path) throws IOException, InterruptedException {
    return Http.get(http, path).body();
  }

  boolean runsTheInboundBridge() throws IOException, InterruptedException {
    return page("/health/ready").contains("subscribed");
  }

  /** The plants that have gauges of the control step here, none of which may be NaN. */
  Set<String> gaugedPlants() throws IOException, InterruptedException {
    return gaugedPlants(name -> !name.startsWith(PLANNING_GAUGES));
  }

  /** The same for the planning step, which Kafka assigns apart from the control step. */
  Set<String> plannedPlants() throws IOException, InterruptedException {
    return gaugedPlants(name -> name.startsWith(PLANNING_GAUGES));
  }

  private Set<String> gaugedPlants(Predicate<String> named)
      throws IOException, InterruptedException {
    String metrics = page("/metrics");
    Set<String> gauges =
        GAUGE
            .matcher(metrics)
            .results()
            .map(type -> type.group(1))
            .filter(named)
            .collect(Collectors.toSet());
    Set<String> plants = new TreeSet<>();
    PLANT_SAMPLE
        .matcher(metrics)
        .results()
        .filter(sample -> gauges.contains(sample.group(1)))
        .forEach(
            sample -> {
              assertThat(sample.group(3)).as(sample.group()).isNotEqualTo("NaN");
              plants.add(sample.group(2));
            });
    return plants;
  }

  /** SIGTERM, after which it must end well and have nothing more to complain of. */
  void stopQuietly() throws IOException, InterruptedException {
    int said = process.err().length();
    long startNs = System.nanoTime();
    assertThat(process.stop()).as(process.err()).isZero();
    System.out.println(
        "Stopped in " + Duration.ofNanos(System.nanoTime() - startNs).toMillis() + " ms");
    assertThat(process.err().substring(said)).doesNotContain("ERROR", "Exception", "\tat ");
  }

  /** kill -9. */
  @Override
  public void close() {
    if (process != null) {
      process.close();
    }
  }
}
