package io.heliostream.bridge;

import io.heliostream.format.StoredJson;
import io.heliostream.gateway.BirthListener;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.payload.PlantTopics;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.streams.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Kafka to MQTT. An offset is committed only after the broker has acknowledged its message. */
public final class OutboundBridge implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OutboundBridge.class);
  private static final List<String> TOPICS =
      List.of(Topics.COMMANDS, Topics.ALERTS, Topics.PREDICTIONS, Topics.PLANS, Topics.REJECTED);
  private static final Duration POLL = Duration.ofMillis(100);

  private final BridgeSettings settings;
  private final Complaints complaints;
  private final Worker worker;
  private volatile boolean connected;

  private OutboundBridge(BridgeSettings settings) {
    this.settings = settings;
    complaints = new Complaints("Outbound bridge", settings.member().kafka());
    worker = new Worker("heliostream-outbound", complaints, this::carry);
  }

  public static OutboundBridge start(BridgeSettings settings) {
    OutboundBridge bridge = new OutboundBridge(settings);
    bridge.worker.start();
    return bridge;
  }

  public boolean isConnected() {
    return connected;
  }

  public boolean isAlive() {
    return worker.isAlive();
  }

  /** Joins the group only while connected, so that an instance cut off from MQTT holds no plant. */
  private void carry(BooleanSupplier running) throws IOException, InterruptedException {
    BirthListener births = settings.gateways().birthListener();
    try (MqttLink link = MqttLink.open(settings.mqtt(), "out", births::receive)) {
      KafkaConsumer<String, byte[]> consumer =
          new KafkaConsumer<>(
              settings.member().consumer(Groups.OUTBOUND),
              new StringDeserializer(),
              new ByteArrayDeserializer());
      Deliveries deliveries = new Deliveries(consumer);
      try {
        consumer.subscribe(
            TOPICS.stream().map(settings.member().kafka()::topic).toList(), deliveries);
        while (running.getAsBoolean()) {
          births.tend(link);
          publish(link, consumer.poll(POLL), deliveries);
          if (!connected && deliveries.hasJoined()) {
            connected = true;
            complaints.resolved();
          }
        }
      } finally {
        connected = false;
        Groups.leave(consumer);
      }
    }
  }

  private void publish(
      MqttLink link, ConsumerRecords<String, byte[]> records, Deliveries deliveries)
      throws IOException, InterruptedException {
    for (ConsumerRecord<String, byte[]> record : records) {
      link.awaitRoom();
      if (!deliveries.isLeased()) {
        link.flush();
        deliveries.renewBefore(record);
      }
      publish(link, record);
    }
    link.flush();
    deliveries.add(records);
  }

  private void publish(MqttLink link, ConsumerRecord<String, byte[]> record) throws IOException {
    Output output = decode(record);
    if (output == null) {
      return;
    }
    long nowMs = System.currentTimeMillis();
    PlantSettings plant = record.key() == null ? null : settings.plants().get(record.key());
    if (plant != null) {
      if (plant.clock() == PlantClock.WALL
          && output instanceof FlowCommand command
          && command.validUntil().toEpochMilli() <= nowMs) {
        settings.traffic().expired(plant.id());
        return;
      }
      for (Message message : writes(plant.id(), output)) {
        link.publish(message);
      }
      Optional<Message> own =
          PlantTopics.message(plant.id(), output, StoredJson.asMessage(record.value()));
      if (own.isPresent()) {
        link.publish(own.get());
      }
    }
    settings
        .traffic()
        .published(plant == null ? null : plant.id(), output, nowMs - record.timestamp());
  }

  /** A fault in one plant's tag map must not hold up the outputs behind this one for ever. */
  private List<Message> writes(String plant, Output output) {
    try {
      return settings.gateways().writes(plant, output);
    } catch (RuntimeException e) {
      LOG.error("Could not word an output for the gateway of plant {}", plant, e);
      return List.of();
    }
  }

  private static @Nullable Output decode(ConsumerRecord<String, byte[]> record) {
    try {
      return record.value() == null ? null : StoredJson.read(record.value(), Output.class);
    } catch (UncheckedIOException e) {
      LOG.warn(
          "Skipped offset {} of {}-{}: Heliostream did not write it",
          record.offset(),
          record.topic(),
          record.partition());
      return null;
    }
  }

  @Override
  public void close() {
    worker.close();
  }
}
