package io.heliostream.bench;

import static org.awaitility.Awaitility.await;

import io.heliostream.app.Heliostream;
import io.heliostream.broker.KafkaMain;
import io.heliostream.broker.Ports;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.streams.StepKind;
import io.heliostream.testing.Child;
import io.heliostream.testing.Mosquitto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Mosquitto, Kafka and services, each in its own process with the launcher's JVM options. */
final class Rig implements AutoCloseable {
  private static final List<String> JVM_OPTIONS =
      List.of(
          System.getProperty(
                  "bench.jvm", "-XX:+UseSerialGC -Xms96m -XX:NewSize=48m -XX:NewRatio=3 -Xmx1500m")
              .split(" ", -1));

  final Path directory = Files.createTempDirectory("heliostream-bench");
  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private @Nullable Mosquitto mosquitto;
  private @Nullable Child kafka;
  private String bootstrap = "";

  /** A running service. */
  record Instance(Child process, int httpPort, Path dataDir, double startS) {}

  Rig() throws IOException {}

  Rig withBrokers() throws IOException {
    mosquitto =
        keep(new Mosquitto(directory, "max_queued_messages 1000000", "max_inflight_messages 1000"));
    int port = Ports.free();
    bootstrap = "127.0.0.1:" + port;
    try {
      kafka = java(KafkaMain.class, directory.resolve("kafka"), port).awaitErr("Kafka is running");
    } catch (IOException | RuntimeException e) {
      // The caller does not hold the rig yet, and Mosquitto would outlive it.
      close();
      throw e;
    }
    return this;
  }

  MqttSettings mqtt() {
    return mosquitto.settings();
  }

  String bootstrap() {
    return bootstrap;
  }

  Child kafka() {
    return kafka;
  }

  Child java(Class<?> main, Object... args) throws IOException {
    List<Object> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
    command.addAll(JVM_OPTIONS);
    String classPath = System.getProperty("java.class.path");
    command.addAll(
        List.of(
            "-cp",
            main == Heliostream.class ? System.getProperty("bench.jar", classPath) : classPath,
            main.getName()));
    command.addAll(List.of(args));
    return keep(Child.start(directory, Map.of(), command));
  }

  /** Writes a site file that uses these brokers. */
  Path site(String clock, String plants, int httpPort) throws IOException {
    return Files.writeString(
        directory.resolve("site-" + httpPort + ".yaml"),
        """
        clock: %s
        data_dir: %s
        http: {port: %s}
        mqtt: {url: "%s"}
        kafka: {bootstrap: "%s", partitions: %s}
        plants:
        %s"""
            .formatted(
                clock,
                dataDir(httpPort),
                httpPort,
                mqtt().url(),
                bootstrap,
                Integer.getInteger("bench.partitions", 2),
                plants));
  }

  private Path dataDir(int httpPort) {
    return directory.resolve("data-" + httpPort);
  }

  /** Starts a main class that takes {@code run SITE}, and waits until it is ready. */
  Instance serve(Class<?> main, String clock, String plants) throws IOException {
    int httpPort = Ports.free();
    Path site = site(clock, plants, httpPort);
    long startNs = System.nanoTime();
    Child process = java(main, "run", site).awaitErr("Ready");
    return new Instance(process, httpPort, dataDir(httpPort), (System.nanoTime() - startNs) / 1e9);
  }

  /** Waits until a step has committed the whole log. */
  void awaitProcessed(StepKind<?> step) {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
      await()
          .pollInterval(Duration.ofMillis(100))
          .atMost(Duration.ofMinutes(20))
          .until(
              () -> {
                Map<TopicPartition, OffsetAndMetadata> done =
                    admin
                        .listConsumerGroupOffsets(step.applicationId())
                        .partitionsToOffsetAndMetadata()
                        .get();
                var ends =
                    admin
                        .listOffsets(
                            done.keySet().stream()
                                .collect(
                                    Collectors.toMap(
                                        partition -> partition, partition -> OffsetSpec.latest())))
                        .all()
                        .get();
                return !done.isEmpty()
                    && done.entrySet().stream()
                        .allMatch(
                            entry ->
                                entry.getValue().offset() >= ends.get(entry.getKey()).offset() - 1);
              });
    }
  }

  /** The heap that is in use after a full collection. */
  long liveHeapMb(Child jvm) throws IOException, InterruptedException {
    try (Child histogram =
        Child.start(
            directory,
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "jcmd"),
                jvm.pid(),
                "GC.class_histogram"))) {
      histogram.finish();
      return number(histogram.out(), "Total\\s+\\d+\\s+(\\d+)") >> 20;
    }
  }

  /** A count from Linux's status of a process, such as Threads or VmHWM in kB. */
  static long status(Child process, String name) throws IOException {
    return number(
        Files.readString(Path.of("/proc/" + process.pid() + "/status")), name + ":\\s+(\\d+)");
  }

  static double cpuS(Child process) {
    return ProcessHandle.of(process.pid())
            .flatMap(handle -> handle.info().totalCpuDuration())
            .orElseThrow()
            .toMillis()
        / 1000.0;
  }

  /** The bytes under a directory in the files whose paths match. Files may vanish meanwhile. */
  static long bytes(Path root, String pattern) {
    java.io.File[] children = root.toFile().listFiles();
    return children == null
        ? (root.toString().matches(pattern) ? root.toFile().length() : 0)
        : Arrays.stream(children).mapToLong(child -> bytes(child.toPath(), pattern)).sum();
  }

  private static long number(String text, String pattern) {
    return Long.parseLong(
        Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1));
  }

  private <T extends AutoCloseable> T keep(T part) {
    started.push(part);
    return part;
  }

  @Override
  public void close() throws IOException {
    started.forEach(part -> Utils.closeQuietly(part, "a child"));
    Utils.delete(directory.toFile());
  }
}
