package io.heliostream.testing;

import io.heliostream.broker.KafkaMain;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real Kafka broker in another process, which can be killed and started again. */
public final class Kafka implements AutoCloseable {
  /** A real cluster's default, where the embedded broker's is shorter. Failover waits for it. */
  private static final String SWEEP =
      "transaction.abort.timed.out.transaction.cleanup.interval.ms=10000";

  private final Path directory;
  private final int port;
  private final List<Object> command;
  private Child broker;

  /** Each setting is name=value. Returns before the broker is up. */
  public Kafka(Path directory, int port, String... settings) throws IOException {
    this.directory = directory;
    this.port = port;
    command = javaCommand(KafkaMain.class, directory.resolve("kafka"), port, SWEEP);
    command.addAll(List.of(settings));
    broker = Child.start(directory, Map.of(), command);
  }

  /** The command line for a main class among the tests. */
  public static List<Object> javaCommand(Class<?> main, Object... args) {
    List<Object> command = Child.javaCommand(main.getName(), args);
    int classpath = command.indexOf("-cp") + 1;
    command.set(classpath, command.get(classpath) + File.pathSeparator + testClasses());
    return command;
  }

  private static Path testClasses() {
    return Path.of(
        URI.create(Kafka.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  public Kafka awaitRunning() {
    broker.awaitErr("Kafka is running");
    return this;
  }

  public String bootstrap() {
    return "127.0.0.1:" + port;
  }

  /** Starts it on the same port and data, after killing it if it still runs. */
  public void restart() throws IOException {
    broker.close();
    broker = Child.start(directory, Map.of(), command);
    awaitRunning();
  }

  /** All that has been committed to a topic. */
  public List<ConsumerRecord<String, String>> read(String topic) {
    return read(bootstrap(), topic);
  }

  /** The same from any broker on loopback. */
  public static List<ConsumerRecord<String, String>> read(String bootstrap, String topic) {
    List<ConsumerRecord<String, String>> records = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                bootstrap,
                "isolation.level",
                "read_committed",
                "fetch.max.wait.ms",
                20),
            new StringDeserializer(),
            new StringDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      while (partitions.stream().anyMatch(p -> consumer.position(p) < ends.get(p))) {
        consumer.poll(Duration.ofMillis(50)).forEach(records::add);
      }
    }
    return records;
  }

  /** Writes records under one key, as another program might. */
  public void write(String topic, String key, List<String> values)
      throws ExecutionException, InterruptedException {
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", bootstrap()),
            new StringSerializer(),
            new StringSerializer())) {
      for (Future<?> sent :
          values.stream()
              .map(value -> producer.send(new ProducerRecord<>(topic, key, value)))
              .toList()) {
        sent.get();
      }
    }
  }

  /** kill -9. */
  @Override
  public void close() {
    broker.close();
  }
}
