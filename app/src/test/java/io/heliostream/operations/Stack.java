package io.heliostream.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.broker.Ports;
import io.heliostream.format.StoredJson;
import io.heliostream.testing.Child;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.yaml.snakeyaml.Yaml;

/**
 * The Compose stack without containers: its own files and commands, with their paths moved into a
 * directory and their addresses onto free loopback ports.
 */
final class Stack {
  static final Path DOCKER = Needs.projectRoot().resolve("docker");

  final int httpPort = Ports.free();
  final int mqttPort = Ports.free();
  private final int kafkaPort = Ports.free();
  private final int controllerPort = Ports.free();
  private final Path root;

  Stack(Path root) throws IOException {
    this.root = root;
    Files.createDirectories(root.resolve("mosquitto/data"));
    install("make-secrets", "make-secrets");
    install("site/site.yaml", "site/site.yaml");
    for (String file : List.of("start", "mosquitto.conf", "acl")) {
      install("mosquitto/" + file, "mosquitto/config/" + file);
    }
  }

  static JsonNode services() throws IOException {
    Object compose = new Yaml().load(Files.readString(DOCKER.resolve("compose.yaml")));
    JsonNode tree = StoredJson.mapper().valueToTree(compose);
    return tree.path("services");
  }

  private void install(String from, String to) throws IOException {
    Files.createDirectories(root.resolve(to).getParent());
    Files.writeString(root.resolve(to), moved(Files.readString(DOCKER.resolve(from))));
  }

  private String moved(String text) {
    return text.replace("/mosquitto/", root + "/mosquitto/")
        .replace("/run/secrets", root + "/secrets")
        .replace("/etc/heliostream", root + "/site")
        .replace("/var/lib/", root + "/lib/")
        .replace(
            "listener 1883", "user " + System.getProperty("user.name") + "\nlistener " + mqttPort)
        .replace("-p 1883", "-p " + mqttPort)
        .replace("mosquitto:1883", "127.0.0.1:" + mqttPort)
        .replaceAll("(kafka)?:9092", "127.0.0.1:" + kafkaPort)
        .replace("localhost:9093", "127.0.0.1:" + controllerPort)
        .replaceAll("\\b8080\\b", Integer.toString(httpPort))
        .replace("0.0.0.0", "127.0.0.1");
  }

  String kafkaAddress() {
    return "127.0.0.1:" + kafkaPort;
  }

  /** Adds top-level keys to the site file. */
  void addToSite(String yaml) throws IOException {
    Files.writeString(root.resolve("site/site.yaml"), yaml, StandardOpenOption.APPEND);
  }

  /** Runs a command to its end, and returns its exit status. */
  int run(Object... command) throws IOException, InterruptedException {
    try (Child child = Child.start(root, Map.of(), List.of(command))) {
      return child.finish();
    }
  }

  /** Runs a service's health check. */
  boolean isHealthy(String service) throws IOException, InterruptedException {
    List<String> test = words(service, "/healthcheck/test");
    if (test.get(0).equals("CMD-SHELL")) {
      return run("sh", "-c", test.get(1).replace("$$", "$")) == 0;
    }
    // CMD, probe and a host come before the port.
    return run(
            Stream.concat(Stream.of(DOCKER.resolve("probe"), "127.0.0.1"), test.stream().skip(3))
                .toArray())
        == 0;
  }

  Child mosquitto() throws IOException {
    String path = System.getenv("PATH") + ":" + Needs.program("mosquitto").getParent();
    return Child.start(root, Map.of("PATH", path), words("mosquitto", "/entrypoint"))
        .awaitErr(" running");
  }

  /** One of the services that run our image. */
  Child jar(String service) throws IOException {
    return Child.start(
        root,
        environment(service),
        Child.javaCommand("io.heliostream.app.Heliostream", words(service, "/command").toArray()));
  }

  /** A broker in this JVM, on the settings that Kafka's image derives from its environment. */
  KafkaRaftServer kafka() throws Exception {
    Properties properties = new Properties();
    environment("kafka")
        .forEach(
            (name, value) ->
                properties.put(
                    name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT).replace('_', '.'),
                    value));
    properties.remove("heap.opts");
    assertThat(KafkaConfig.configDef().names()).containsAll(properties.stringPropertyNames());
    String logs = properties.getProperty("log.dirs");
    new Formatter()
        .setPrintStream(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
        .setNodeId(Integer.parseInt(properties.getProperty("node.id")))
        .setClusterId(Uuid.randomUuid().toString())
        .setDirectories(List.of(logs))
        .setMetadataLogDirectory(logs)
        .setControllerListenerName(properties.getProperty("controller.listener.names"))
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .run();
    KafkaRaftServer server =
        new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
    server.startup();
    return server;
  }

  Stack withSecrets() throws IOException, InterruptedException {
    assertThat(run("sh", "make-secrets")).isZero();
    return this;
  }

  /** The first message that a new subscriber gets. */
  String hear(String user, String topic) throws IOException, InterruptedException {
    return client("mosquitto_sub", user, "-t", topic, "-C", "1", "-W", "120");
  }

  /** Publishes an object with the present time and some more members. */
  void say(String user, String topic, String members) throws IOException, InterruptedException {
    client(
        "mosquitto_pub",
        user,
        "-q",
        "1",
        "-t",
        topic,
        "-m",
        "{\"time\":\"" + Instant.now() + "\"," + members + "}");
  }

  private String client(String program, String user, String... arguments)
      throws IOException, InterruptedException {
    List<Object> command =
        new ArrayList<>(List.of(Needs.program(program), "-h", "127.0.0.1", "-p", mqttPort));
    command.addAll(List.of("-u", user, "-P", secret("mqtt_" + user)));
    command.addAll(List.of(arguments));
    try (Child child = Child.start(root, Map.of(), command)) {
      assertThat(child.finish()).as(child.err()).isZero();
      return child.out();
    }
  }

  String secret(String name) throws IOException {
    return Files.readString(root.resolve("secrets").resolve(name));
  }

  private List<String> words(String service, String pointer) throws IOException {
    List<String> words = new ArrayList<>();
    services().path(service).at(pointer).forEach(word -> words.add(moved(word.asText())));
    return words;
  }

  private Map<String, String> environment(String service) throws IOException {
    return services().path(service).path("environment").properties().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> moved(entry.getValue().asText())));
  }
}
