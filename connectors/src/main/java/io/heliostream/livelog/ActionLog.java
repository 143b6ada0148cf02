package io.heliostream.livelog;

import io.heliostream.event.LogEntry;
import io.heliostream.output.Feedback;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.Topics;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Appends a person's action to a plant's log, and waits for the plant's answer. Both go through
 * Kafka, so it does not matter which instance runs the plant.
 */
public final class ActionLog implements AutoCloseable {
  /** Short, so that a grant of control cannot wait in this process and act much later. */
  private static final int DELIVERY_MS = 5000;

  private static final Duration ANSWER_WAIT = Duration.ofSeconds(3);
  private static final long GLANCE_MS = 40;

  /** The control step answers on the second, and the planning step on the last two. */
  private static final List<String> ANSWER_TOPICS =
      List.of(Topics.REJECTED, Topics.ALERTS, Topics.PLANS, Topics.FEEDBACK);

  private final KafkaSettings kafka;
  private @Nullable KafkaProducer<String, byte[]> producer;

  public ActionLog(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  /**
   * Logs an entry.
   *
   * @return the rejection, notice or feedback that it caused; empty if none came in time
   * @throws IOException when Kafka did not confirm the entry
   */
  public Optional<Output> submit(String plant, LogEntry entry)
      throws IOException, InterruptedException {
    long offset;
    try {
      offset =
          producer()
              .send(
                  new ProducerRecord<>(
                      kafka.topic(Topics.EVENTS),
                      null,
                      entry.receivedMs(),
                      plant,
                      KafkaValues.of(entry)))
              .get()
              .offset();
    } catch (ExecutionException | KafkaException | IllegalStateException e) {
      // The next action starts afresh, in case the brokers have moved.
      close();
      throw new IOException(kafka.explain(e), e);
    }
    try (TailReader reader = new TailReader(kafka)) {
      return answer(reader, plant, entry.receivedMs(), offset);
    } catch (KafkaException e) {
      return Optional.empty();
    }
  }

  /** An output bears the timestamp of its event, and names that event's offset in a header. */
  private static Optional<Output> answer(
      TailReader reader, String plant, long loggedMs, long offset) throws InterruptedException {
    long endNs = System.nanoTime() + ANSWER_WAIT.toNanos();
    Map<TopicPartition, Long> positions = new LinkedHashMap<>();
    for (String topic : ANSWER_TOPICS) {
      TopicPartition partition = reader.partition(topic, plant);
      positions.put(partition, reader.offsetAt(partition, loggedMs));
    }
    List<Output> answers = new ArrayList<>();
    Consumer<ConsumerRecord<String, byte[]>> collect =
        record -> {
          if (plant.equals(record.key()) && isCausedBy(record, offset)) {
            TailReader.decode(record, Output.class)
                .filter(ActionLog::isAnswer)
                .ifPresent(answers::add);
          }
        };
    while (true) {
      for (Map.Entry<TopicPartition, Long> position : positions.entrySet()) {
        position.setValue(reader.readOn(position.getKey(), position.getValue(), collect));
      }
      if (!answers.isEmpty() || System.nanoTime() - endNs > 0) {
        return answers.stream().findFirst();
      }
      Thread.sleep(GLANCE_MS);
    }
  }

  private static boolean isCausedBy(ConsumerRecord<String, byte[]> record, long offset) {
    Header cause = record.headers().lastHeader(Topics.CAUSE_HEADER);
    return cause != null
        && new String(cause.value(), StandardCharsets.US_ASCII).equals(Long.toString(offset));
  }

  private static boolean isAnswer(Output output) {
    return output instanceof Rejection || output instanceof Notice || output instanceof Feedback;
  }

  private synchronized KafkaProducer<String, byte[]> producer() {
    if (producer == null) {
      Properties properties = kafka.client("heliostream-actions");
      properties.put(ProducerConfig.ACKS_CONFIG, "all");
      properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
      properties.put(ProducerConfig.LINGER_MS_CONFIG, 0);
      properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, DELIVERY_MS);
      properties.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, DELIVERY_MS);
      properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, DELIVERY_MS);
      producer = new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
    }
    return producer;
  }

  @Override
  public synchronized void close() {
    if (producer != null) {
      producer.close(Duration.ZERO);
      producer = null;
    }
  }
}
