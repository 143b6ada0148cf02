package io.heliostream.bridge;

import io.heliostream.format.StoredJson;
import io.heliostream.gateway.BirthListener;
import io.heliostream.gateway.Gateways;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import io.heliostream.payload.PlantTopics;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.streams.DeliveredOffsets;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Kafka to MQTT. An offset is committed only after the broker has acknowledged its message. */
public final class OutboundBridge implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OutboundBridge.class);
  private static final List<String> TOPICS =
      List.of(
          Topics.COMMANDS,
          Topics.ALERTS,
          Topics.PREDICTIONS,
          Topics.PLANS,
          Topics.REJECTED,
          Topics.QUARANTINE);
  private static final Duration POLL = Duration.ofMillis(100);

  private static final Pattern PLANT_ID = Pattern.compile("[\\w.-]{1,64}");

  private volatile BridgeSettings settings;
  private final RepeatedFailureLog failureLog;
  private final RestartingThread worker;
  private volatile BirthListener births;
  private volatile boolean connected;

  private OutboundBridge(BridgeSettings settings) {
    this.settings = settings;
    births = settings.gateways().birthListener();
    failureLog = new RepeatedFailureLog("Outbound bridge", settings.member().kafka());
    worker = new RestartingThread("heliostream-outbound", failureLog, this::carry);
  }

  /** Notes where delivery stands, for when Kafka forgets it. Call it before any step runs. */
  public static void prepare(Admin admin, KafkaSettings kafka)
      throws ExecutionException, InterruptedException {
    DeliveredOffsets.begin(admin, kafka, ConsumerGroups.OUTBOUND, TOPICS);
  }

  /** The group whose offsets show how far outputs have been published. */
  public static String group(KafkaSettings kafka) {
    return kafka.group(ConsumerGroups.OUTBOUND);
  }

  public static OutboundBridge start(BridgeSettings settings) {
    OutboundBridge bridge = new OutboundBridge(settings);
    bridge.worker.start();
    return bridge;
  }

  /** Takes on other plants and gateways, on the same connections. */
  public void reload(BridgeSettings next) {
    // The gateways hold what births have declared, which is worth keeping.
    Gateways gateways =
        settings.gateways().decodesLike(next.gateways()) ? settings.gateways() : next.gateways();
    settings =
        new BridgeSettings(next.mqtt(), next.member(), next.plants(), gateways, next.traffic());
  }

  public boolean isConnected() {
    return connected;
  }

  public boolean isAlive() {
    return worker.isAlive();
  }

  /** Joins the group only while connected, so that an instance cut off from MQTT holds no plant. */
  private void carry(BooleanSupplier running) throws IOException, InterruptedException {
    Gateways heard = settings.gateways();
    births = heard.birthListener();
    KafkaSettings kafka = settings.member().kafka();
    try (MqttLink link = MqttLink.open(settings.mqtt(), "out", message -> births.receive(message));
        DeliveredOffsets copy = new DeliveredOffsets(kafka, ConsumerGroups.OUTBOUND);
        UnreadableRecords unreadable = new UnreadableRecords(kafka, settings.traffic())) {
      KafkaConsumer<String, byte[]> consumer =
          new KafkaConsumer<>(
              settings.member().consumer(ConsumerGroups.OUTBOUND),
              new StringDeserializer(),
              new ByteArrayDeserializer());
      DeliveryTracker deliveries = new DeliveryTracker(consumer, copy);
      try {
        consumer.subscribe(TOPICS.stream().map(kafka::topic).toList(), deliveries);
        while (running.getAsBoolean()) {
          if (!heard.equals(settings.gateways())) {
            heard = settings.gateways();
            births = heard.birthListener();
          }
          births.maintain(link);
          publish(link, consumer.poll(POLL), deliveries, unreadable);
          if (!connected && deliveries.hasJoined()) {
            connected = true;
            failureLog.resolved();
          }
        }
      } finally {
        connected = false;
        ConsumerGroups.leave(consumer);
      }
    }
  }

  private void publish(
      MqttLink link,
      ConsumerRecords<String, byte[]> records,
      DeliveryTracker deliveries,
      UnreadableRecords unreadable)
      throws IOException, InterruptedException {
    // A command held up in the network must not arrive after those of this instance's successor.
    link.setUrgent(
        records.records(settings.member().kafka().topic(Topics.COMMANDS)).iterator().hasNext());
    for (ConsumerRecord<String, byte[]> record : records) {
      link.awaitRoom();
      if (!deliveries.isLeased()) {
        link.flush();
        deliveries.renewBefore(record);
      }
      if (record.topic().equals(settings.member().kafka().topic(Topics.QUARANTINE))) {
        unreadable.report(record, settings.plants().keySet());
        continue;
      }
      Optional<Output> output = KafkaValues.output(record.value());
      // Only a rejection may belong to no plant.
      if (output.isPresent() && (record.key() != null || output.get() instanceof Rejection)) {
        publish(link, record, output.get());
      } else {
        unreadable.setAside(record);
      }
    }
    link.flush();
    unreadable.flush();
    deliveries.add(records);
  }

  private void publish(MqttLink link, ConsumerRecord<String, byte[]> record, Output output)
      throws IOException {
    long nowMs = System.currentTimeMillis();
    String id = record.key();
    PlantSettings plant = id == null ? null : settings.plants().get(id);
    // A step may run a plant that this instance's site file does not have yet. A site has one
    // clock.
    if (plant != null
        || (id != null && Topics.cause(record) >= 0 && PLANT_ID.matcher(id).matches())) {
      PlantClock clock =
          (plant == null ? settings.plants().values().iterator().next() : plant).clock();
      if (clock == PlantClock.WALL
          && output instanceof FlowCommand command
          && command.validUntil().toEpochMilli() <= nowMs) {
        settings.traffic().expired(id);
        return;
      }
      for (Message message : writes(id, output)) {
        link.publish(message);
      }
      Optional<Message> own = PlantTopics.message(id, output, StoredJson.asMessage(record.value()));
      if (own.isPresent()) {
        link.publish(own.get());
      }
    }
    settings.traffic().published(plant == null ? null : id, output, nowMs - record.timestamp());
  }

  /** A fault in one plant's tag map must not hold up the outputs behind this one for ever. */
  private List<Message> writes(String plant, Output output) {
    try {
      return settings.gateways().writes(plant, output);
    } catch (RuntimeException e) {
      LOG.error("Could not format an output for the gateway of plant {}", plant, e);
      return List.of();
    }
  }

  @Override
  public void close() {
    worker.close();
  }
}
