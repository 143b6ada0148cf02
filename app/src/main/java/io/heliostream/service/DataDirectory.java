package io.heliostream.service;

import io.heliostream.broker.EmbeddedKafka;
import io.heliostream.streams.KafkaSettings;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;

/** The site's {@code data_dir}, held by one process at a time. */
public final class DataDirectory implements AutoCloseable {
  private static final String KAFKA_ADDRESS = "kafka.address";

  private final Path root;
  private final FileChannel lock;

  private DataDirectory(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  /** Empty when another process holds it. */
  public static Optional<DataDirectory> tryHold(Path root) throws IOException {
    Files.createDirectories(root);
    FileChannel channel =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        return Optional.of(new DataDirectory(root, channel));
      }
    } catch (OverlappingFileLockException e) {
      // Held by this very process, which counts the same.
    }
    channel.close();
    return Optional.empty();
  }

  /** Where the embedded Kafka broker of the process that holds a directory listens. */
  public static String kafkaAddress(Path root) throws IOException {
    return Files.readString(root.resolve(KAFKA_ADDRESS)).strip();
  }

  /**
   * Starts the embedded Kafka broker on this directory's data, and notes its address for other
   * commands.
   */
  public EmbeddedKafka startKafka(KafkaSettings settings) throws IOException {
    String wanted = settings.bootstrap();
    EmbeddedKafka kafka =
        new EmbeddedKafka(
            root.resolve("kafka"), Integer.parseInt(wanted.substring(wanted.lastIndexOf(':') + 1)));
    Files.writeString(root.resolve(KAFKA_ADDRESS), kafka.bootstrap() + "\n");
    return kafka;
  }

  Path mqtt() {
    return root.resolve("mqtt");
  }

  /** The local copy of the state stores, which Kafka can rebuild. */
  Path state() {
    return root.resolve("state");
  }

  /** What this instance last logged of its site file. */
  Path loggedSettings() {
    return root.resolve("settings.logged");
  }

  /** This instance's name in Kafka's groups. */
  String instanceId() throws IOException {
    Path file = root.resolve("instance.id");
    if (!Files.exists(file) || Files.size(file) == 0) {
      Files.writeString(file, UUID.randomUUID() + "\n");
    }
    return Files.readString(file).strip();
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
