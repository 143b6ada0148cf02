package io.heliostream.archive;

import io.heliostream.format.StoredJson;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.Replication;
import io.heliostream.streams.Topics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A plant's imported readings. They are kept for good, in a topic that no live topology reads. */
public final class History {
  public static final String TOPIC = Topics.HISTORY;

  private static final int FRAMES_A_RECORD = 1000;

  /** Consecutive rows of one import. */
  private record Batch(long firstMs, long lastMs, List<Frame> frames) {}

  private record Extent(long firstMs, long lastMs) {}

  private final Archive archive;

  public History(Archive archive) {
    this.archive = archive;
  }

  /** Stores frames that are in time order, and returns how many, once Kafka has them all. */
  public long store(Iterable<Frame> frames) {
    createTopic();
    Properties properties = archive.client();
    properties.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "zstd");
    long stored = 0;
    try (KafkaProducer<String, byte[]> producer =
        new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer())) {
      List<Frame> batch = new ArrayList<>();
      for (Iterator<Frame> rest = frames.iterator(); rest.hasNext(); ) {
        batch.add(rest.next());
        if (batch.size() == FRAMES_A_RECORD || !rest.hasNext()) {
          Batch record =
              new Batch(batch.get(0).timeMs(), batch.get(batch.size() - 1).timeMs(), batch);
          Archive.await(
              producer.send(
                  new ProducerRecord<>(
                      archive.kafka().topic(TOPIC),
                      archive.plant(),
                      StoredJson.writeLatest(record))));
          stored += batch.size();
          batch.clear();
        }
      }
    }
    return stored;
  }

  private void createTopic() {
    KafkaSettings kafka = archive.kafka();
    try (Admin admin = Admin.create(archive.client())) {
      short replication = replication(admin, kafka);
      Map<String, String> configs = new HashMap<>(Replication.topicConfigs(replication));
      configs.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
      configs.put(TopicConfig.RETENTION_BYTES_CONFIG, "-1");
      NewTopic topic =
          new NewTopic(kafka.topic(TOPIC), kafka.partitions(), replication).configs(configs);
      Archive.await(admin.createTopics(List.of(topic)).all());
    } catch (KafkaException e) {
      if (!(e.getCause() != null && e.getCause().getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private static short replication(Admin admin, KafkaSettings kafka) {
    try {
      return Replication.of(admin, kafka).factor();
    } catch (ExecutionException e) {
      throw new KafkaException(kafka.explain(e), e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /**
   * Hands out the frames of a span in time order. Imports may come in any order and overlap; where
   * two give a signal at one time, the later import wins.
   *
   * @return how many frames there were
   */
  public long read(Span span, Consumer<Frame> frames) {
    Optional<PartitionReader> topic = archive.open(TOPIC);
    if (topic.isEmpty()) {
      return 0;
    }
    PartitionReader cursor = topic.get();
    NavigableMap<Long, NavigableMap<Long, Frame>> pending = new TreeMap<>();
    long count = 0;
    for (Map.Entry<Long, Extent> indexed : index(cursor, span)) {
      count += release(pending.headMap(indexed.getValue().firstMs), frames);
      var next = cursor.peek();
      if (next == null || next.offset() != indexed.getKey()) {
        cursor.seek(indexed.getKey());
      }
      for (Frame frame :
          KafkaValues.read(Objects.requireNonNull(cursor.next()).value(), Batch.class)
              .map(Batch::frames)
              .orElse(List.of())) {
        if (!span.startsAfter(frame.timeMs()) && !span.isOverAt(frame.timeMs())) {
          pending
              .computeIfAbsent(frame.timeMs(), time -> new TreeMap<>())
              .put(indexed.getKey(), frame);
        }
      }
    }
    return count + release(pending, frames);
  }

  /** The offsets of the batches that touch a span, by their first time. */
  private static List<Map.Entry<Long, Extent>> index(PartitionReader cursor, Span span) {
    List<Map.Entry<Long, Extent>> index = new ArrayList<>();
    for (var record = cursor.next(); record != null; record = cursor.next()) {
      Extent extent = KafkaValues.read(record.value(), Extent.class).orElse(null);
      if (extent != null && !span.startsAfter(extent.lastMs) && !span.isOverAt(extent.firstMs)) {
        index.add(Map.entry(record.offset(), extent));
      }
    }
    index.sort(Comparator.comparingLong(entry -> entry.getValue().firstMs));
    return index;
  }

  /** Merges and hands out the frames of each time, which are keyed by offset, and forgets them. */
  private static int release(
      SortedMap<Long, NavigableMap<Long, Frame>> ready, Consumer<Frame> frames) {
    int count = ready.size();
    ready.forEach(
        (timeMs, versions) -> {
          double[] values = Frame.blankValues();
          versions
              .values()
              .forEach(
                  frame ->
                      Signal.ALL.stream()
                          .filter(frame::has)
                          .forEach(signal -> values[signal.index()] = frame.get(signal)));
          frames.accept(new Frame(timeMs, values));
        });
    ready.clear();
    return count;
  }
}
