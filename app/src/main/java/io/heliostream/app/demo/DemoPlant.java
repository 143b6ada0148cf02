package io.heliostream.app.demo;

import io.heliostream.clouds.CloudModel;
import io.heliostream.clouds.Weather;
import io.heliostream.device.TwinDevice;
import io.heliostream.field.FieldType;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.settings.PlantSettings;
import io.heliostream.site.Plant;
import io.heliostream.sun.Sun;
import io.heliostream.twin.Fault;
import io.heliostream.twin.NowcastQuality;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import org.slf4j.LoggerFactory;

/** One simulated plant of the demo, on its own thread, under generated clouds. */
final class DemoPlant {
  private static final LocalDate FIRST_DAY = LocalDate.parse("2021-06-01");
  private static final LocalTime START = LocalTime.of(9, 30);

  /** Tonight's cleaning order comes at noon. In Spain the sun is at its highest two hours later. */
  private static final LocalTime START_WITH_CLEANING = LocalTime.of(11, 40);

  /** Slow enough to watch the protection answer a fault. */
  private static final double SPEED = 60;

  /** For the night, and for the first hour, so that the charts soon have something to show. */
  private static final double HURRIED_SPEED = 400;

  private static final Duration HURRIED_START = Duration.ofHours(1);

  /** With this seed both plants have broken cloud on the first day. */
  private static final long SEED = 5;

  private static final double SUNSHINE = 0.75;
  private static final double SOILING_PER_DAY = 0.005;

  /** Mirrors start this long unwashed, so that the first order has work in it. */
  private static final Duration NEGLECT = Duration.ofDays(24);

  private static final long NEGLECT_STEP_MS = 1_800_000;

  /** The PLC runs the plant up to the start, so that the field is warm. */
  private static final Duration WARM_UP = Duration.ofHours(7);

  /** The flat-plate field has one fault of the demo's own, so that a short demo has an alarm. */
  private static final Fault OWN_FAULT = Fault.FAILED_PUMP;

  private static final Duration OWN_FAULT_FROM = Duration.ofMinutes(10);
  private static final Duration OWN_FAULT_UNTIL = Duration.ofMinutes(15);

  private final MqttSettings mqtt;
  private final Plant plant;
  private final DemoFaults faults;
  private final SimulatedCleaningCrew crew;
  private final Thread thread;
  private final long startMs;
  private boolean ownFaultOn;

  DemoPlant(MqttSettings mqtt, Plant plant, DemoFaults faults, SimulatedCleaningCrew crew) {
    this.mqtt = mqtt;
    this.plant = plant;
    this.faults = faults;
    this.crew = crew;
    PlantSettings settings = plant.settings();
    startMs =
        FIRST_DAY
            .atTime(settings.cleaning() == null ? START : START_WITH_CLEANING)
            .atZone(settings.location().zone())
            .toInstant()
            .toEpochMilli();
    thread = new Thread(this::run, "heliostream-twin-" + plant.id());
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  private void run() {
    PlantSettings settings = plant.settings();
    Weather weather = Weather.of(settings.location(), CloudModel.withSunshine(SUNSHINE), SEED);
    Twin twin = warmTwin(weather);
    try (TwinDevice device = new TwinDevice(mqtt, settings, twin, weather::at)) {
      device.ignoreCleaningOrders();
      while (!Thread.currentThread().isInterrupted()) {
        Duration elapsed = Duration.ofMillis(twin.timeMs() - startMs);
        switchOwnFault(elapsed);
        faults.applyTo(twin);
        crew.work(
            twin, device, Instant.ofEpochMilli(twin.timeMs()).atZone(settings.location().zone()));
        boolean fastForward =
            elapsed.compareTo(HURRIED_START) < 0
                || !Sun.position(settings.location(), twin.timeMs()).isUp();
        device.step(fastForward ? HURRIED_SPEED : SPEED);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(DemoPlant.class)
          .error("The twin of {} stopped: {}", plant.id(), e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Twin warmTwin(Weather weather) {
    PlantSettings settings = plant.settings();
    TwinSpec spec = TwinSpec.of(SEED);
    long warmFromMs = startMs - WARM_UP.toMillis();
    long builtMs = warmFromMs;
    if (settings.cleaning() != null) {
      builtMs -= NEGLECT.toMillis();
      spec =
          spec.withSoiling(settings.cleaning().sections(), SOILING_PER_DAY)
              .withNowcasts(NowcastQuality.FAIR);
    }
    Twin twin =
        new Twin(
            settings.location(),
            plant.field(),
            plant.needs(settings.control(), "control"),
            spec,
            builtMs);
    while (twin.timeMs() < startMs) {
      twin.advance(
          weather.at(
              twin.timeMs()
                  + (twin.timeMs() < warmFromMs ? NEGLECT_STEP_MS : settings.intervalMs())));
    }
    return twin;
  }

  private void switchOwnFault(Duration elapsed) {
    boolean due =
        plant.field().type() == FieldType.FLAT_PLATE
            && elapsed.compareTo(OWN_FAULT_FROM) >= 0
            && elapsed.compareTo(OWN_FAULT_UNTIL) < 0;
    if (due != ownFaultOn) {
      ownFaultOn = due;
      faults.set(StoredJson.word(OWN_FAULT), due, "the demo");
    }
  }

  void stop() throws InterruptedException {
    thread.interrupt();
    thread.join(5000);
  }
}
