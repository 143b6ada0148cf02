package io.heliostream.outage;

import io.heliostream.service.Sites;
import io.heliostream.testing.Child;
import io.heliostream.testing.Kafka;
import io.heliostream.testing.Mosquitto;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.TopicPartitionInfo;

/**
 * Three Kafka brokers with Kafka's default timeouts, Mosquitto, and two instances in network
 * namespaces.
 */
final class Cluster {
  static final String KAFKA_PORTS = "9090-9092";
  static final int MQTT_PORT = 1883;
  static final String BOOTSTRAP = "%1$s:9090,%1$s:9091,%1$s:9092".formatted(Network.BROKERS);
  static final List<String> PLANTS = IntStream.range(0, 6).mapToObj(i -> "plant-" + i).toList();

  final List<Host> brokers = new ArrayList<>();
  final List<Host> instances = new ArrayList<>();
  final Mosquitto mosquitto;
  final Admin admin;
  private final HttpClient http =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  Cluster(Path directory) throws IOException, InterruptedException {
    Network.open();
    mosquitto =
        new Mosquitto(directory, "listener " + MQTT_PORT + " " + Network.BROKERS, "log_type all");
    for (int id = 0; id < 3; id++) {
      brokers.add(broker(Files.createDirectories(directory.resolve("broker-" + id)), id));
    }
    for (int host = 1; host <= 2; host++) {
      instances.add(instance(Files.createDirectories(directory.resolve("instance-" + host)), host));
    }
    admin =
        Admin.create(
            Map.of(
                "bootstrap.servers",
                BOOTSTRAP,
                "request.timeout.ms",
                2000,
                "default.api.timeout.ms",
                10_000));
  }

  private static Host broker(Path directory, int id) throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            directory.resolve("server.properties"),
            """
        process.roles=broker,controller
        node.id=%1$d
        listeners=PLAINTEXT://%2$s:909%1$d,CONTROLLER://%2$s:919%1$d
        controller.listener.names=CONTROLLER
        controller.quorum.voters=0@%2$s:9190,1@%2$s:9191,2@%2$s:9192
        log.dirs=%3$s
        # As the manual advises. Otherwise a broker waits 30 s for a frozen one.
        request.timeout.ms=5000
        controller.socket.timeout.ms=5000
        # Smaller than the defaults, for one machine.
        offsets.topic.num.partitions=6
        transaction.state.log.num.partitions=6
        num.network.threads=1
        num.io.threads=2
        log.cleaner.dedupe.buffer.size=16777216
        """
                .formatted(id, Network.BROKERS, Host.disk(directory).resolve("kafka")));
    return new Host(directory, Kafka.javaCommand(ClusterNodeMain.class, file));
  }

  private static Host instance(Path directory, int host) throws IOException, InterruptedException {
    String site =
        """
        data_dir: disk/data
        http: {host: %s}
        mqtt: {url: "tcp://%s:%d"}
        kafka: {bootstrap: "%s", partitions: 3}
        plants:
        """
                .formatted(Network.address(host), Network.BROKERS, MQTT_PORT, BOOTSTRAP)
            + PLANTS.stream()
                .map(id -> Sites.flatPlate(id, "authority: closed-loop, interval_s: 1"))
                .collect(Collectors.joining());
    List<Object> command =
        new ArrayList<>(List.of("nsenter", "-n", "-t", Network.addHost(directory, host).pid()));
    command.addAll(
        Child.javaCommand(
            "io.heliostream.app.Heliostream",
            "run",
            Files.writeString(directory.resolve("site.yaml"), site)));
    return new Host(directory, command);
  }

  /** The answer of an instance's {@code /health/ready}, counted from 1; empty if it gives none. */
  Optional<HttpResponse<String>> readiness(int host) throws InterruptedException {
    URI uri = URI.create("http://" + Network.address(host) + ":8080/health/ready");
    try {
      return Optional.of(
          http.send(
              HttpRequest.newBuilder(uri).timeout(Duration.ofSeconds(2)).build(),
              HttpResponse.BodyHandlers.ofString()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  boolean isReady(int host) throws InterruptedException {
    return readiness(host).filter(answer -> answer.statusCode() == 200).isPresent();
  }

  /** The instance that holds the MQTT session. */
  int leader() throws InterruptedException {
    return readiness(1).orElseThrow().body().contains("subscribed") ? 1 : 2;
  }

  int controller() throws ExecutionException, InterruptedException {
    return admin.describeMetadataQuorum().quorumInfo().get().leaderId();
  }

  /** Waits until every replica is in sync, and both instances are ready. */
  void awaitWhole() {
    Sites.patiently()
        .pollInterval(Duration.ofSeconds(1))
        .ignoreExceptions()
        .until(
            () ->
                isReady(1)
                    && isReady(2)
                    && partitions().allMatch(partition -> partition.isr().size() == 3));
  }

  /**
   * Gives each broker its share of the leaders back, which Kafka does by itself every five minutes.
   */
  void balanceLeaders() throws ExecutionException, InterruptedException {
    admin.electLeaders(ElectionType.PREFERRED, null).partitions().get();
  }

  private Stream<TopicPartitionInfo> partitions() throws ExecutionException, InterruptedException {
    Set<String> names = admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
    return admin.describeTopics(names).allTopicNames().get().values().stream()
        .flatMap(topic -> topic.partitions().stream());
  }
}
