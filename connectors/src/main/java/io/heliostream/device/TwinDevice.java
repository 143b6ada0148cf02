package io.heliostream.device;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.control.Authority;
import io.heliostream.control.Mode;
import io.heliostream.format.NewerFormatException;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.payload.PlantTopics;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Sun;
import io.heliostream.twin.Twin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A twin behind a gateway. It publishes readings, its PLC obeys closed-loop commands, and its crew
 * cleans what was ordered and says so. One thread drives it.
 */
public final class TwinDevice implements AutoCloseable {
  private static final long COMMAND_WAIT_MS = 2000;

  /** No command matters while the pump stands, so the dark hours may go faster. */
  private static final long IDLE_STEP_MS = 60_000;

  private static final int IDLE_SPEEDUP = 20;
  private static final long DAWN_NOTICE_MS = 10 * IDLE_STEP_MS;

  private final MqttSettings mqtt;
  private final PlantSettings plant;
  private final Twin twin;
  private final LongFunction<Frame> weather;
  private final AuxiliaryMessages bulletins;
  private final BlockingQueue<Output> orders = new ArrayBlockingQueue<>(1000);
  private @Nullable MqttLink link;
  private long commandedMs = Long.MIN_VALUE;
  private boolean idle;
  private boolean cleansAtOnce = true;

  /** {@code weather} gives the frame for any time, also ahead of the twin's, for its forecasts. */
  public TwinDevice(
      MqttSettings mqtt, PlantSettings plant, Twin twin, LongFunction<Frame> weather) {
    this.mqtt = mqtt;
    this.plant = plant;
    this.twin = twin;
    this.weather = weather;
    this.bulletins = new AuxiliaryMessages(plant, twin, weather);
  }

  /**
   * Runs one interval, never past the present. Faster than real time it waits for the command that
   * answers its reading, so that the loop stays closed however busy the machine is.
   *
   * @param speed simulated seconds a second, at most
   * @throws IOException when the broker is away; the next call connects again
   */
  public void step(double speed) throws IOException, InterruptedException {
    long startNs = System.nanoTime();
    boolean accelerated = speed > 1;
    boolean fastForward =
        accelerated
            && idle
            && !Sun.position(plant.location(), twin.timeMs() + DAWN_NOTICE_MS).isUp();
    long stepMs = fastForward ? Math.max(IDLE_STEP_MS, plant.intervalMs()) : plant.intervalMs();
    // A live plant goes on while its broker is away, and then reports the present.
    while (plant.clock() == PlantClock.WALL
        && !accelerated
        && twin.timeMs() + 2 * stepMs <= System.currentTimeMillis()) {
      twin.advance(weather.apply(twin.timeMs() + stepMs));
    }
    long timeMs = twin.timeMs() + stepMs;
    Thread.sleep(Math.max(0, timeMs - System.currentTimeMillis()));
    twin.advance(weather.apply(timeMs));
    MqttLink open = connected();
    Frame reading = twin.reading();
    boolean hasValues = Signal.ALL.stream().anyMatch(reading::has);
    if (hasValues) {
      open.awaitRoom();
      Optional<Message> nowcast = bulletins.nowcast();
      if (nowcast.isPresent()) {
        open.publish(nowcast.get());
      }
      open.publish(ReadingPayload.write(plant.id(), reading));
      for (Message bulletin : bulletins.due()) {
        open.publish(bulletin);
      }
    }
    boolean awaited = hasValues && plant.control() != null;
    // At night it may run a few readings ahead of the commands, but never far.
    obey(open, !awaited ? Long.MIN_VALUE : fastForward ? timeMs - DAWN_NOTICE_MS : timeMs);
    if (accelerated || plant.clock() == PlantClock.DATA) {
      long dueNs = (long) (stepMs * 1e6 / speed / (fastForward ? IDLE_SPEEDUP : 1));
      TimeUnit.NANOSECONDS.sleep(dueNs - (System.nanoTime() - startNs));
    }
  }

  private MqttLink connected() throws IOException {
    if (link != null && link.isUp()) {
      return link;
    }
    close();
    MqttLink fresh = MqttLink.open(mqtt, "twin", this::receive);
    try {
      fresh.subscribe(
          List.of(
              PlantTopics.of(plant.id(), PlantTopics.FLOW_COMMAND),
              PlantTopics.of(plant.id(), PlantTopics.CLEANING_COMMAND)));
    } catch (IOException e) {
      fresh.close();
      throw e;
    }
    link = fresh;
    return fresh;
  }

  private void receive(Message message) {
    try {
      if (!message.retained()) {
        orders.add(StoredJson.read(message.payload(), Output.class));
      }
    } catch (UncheckedIOException | IllegalStateException | NewerFormatException e) {
      LoggerFactory.getLogger(TwinDevice.class)
          .warn("The twin ignored a message on {}", message.topic());
    }
  }

  /** Takes the orders that have come, and waits a while for a flow command no older than a time. */
  private void obey(MqttLink open, long awaitedMs) throws IOException, InterruptedException {
    for (Output order = next(awaitedMs); order != null; order = next(awaitedMs)) {
      if (order instanceof FlowCommand command) {
        commandedMs = command.time().toEpochMilli();
        idle = command.mode() == Mode.IDLE;
        boolean granted = command.authority() == Authority.CLOSED_LOOP;
        twin.command(
            command.flowM3h(),
            command.focusOrFull(),
            granted ? command.validUntil().toEpochMilli() : twin.timeMs());
      } else if (order instanceof CleaningOrder cleaning
          && cleansAtOnce
          && !cleaning.clean().isEmpty()) {
        clean(open, cleaning.clean());
      }
    }
  }

  private @Nullable Output next(long awaitedMs) throws InterruptedException {
    return orders.poll(commandedMs < awaitedMs ? COMMAND_WAIT_MS : 0, TimeUnit.MILLISECONDS);
  }

  /** Leaves it to the caller to {@linkplain #clean clean} what was ordered. */
  public void ignoreCleaningOrders() {
    cleansAtOnce = false;
  }

  /** Cleans sections, and confirms it as a crew would. */
  public void clean(List<Integer> sections) throws IOException {
    clean(connected(), sections);
  }

  private void clean(MqttLink open, List<Integer> sections) throws IOException {
    ObjectNode done =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", Instant.ofEpochMilli(twin.timeMs()).toString())
            .put("action", "cleaned")
            .put("by", "twin");
    ArrayNode listed = done.putArray("sections");
    for (int section : sections) {
      if (section >= 0 && section < twin.cleanliness().length) {
        twin.clean(section);
        listed.add(section);
      }
    }
    open.publish(AuxiliaryMessages.message(plant, PlantTopics.OPERATOR, done));
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
    }
  }
}
