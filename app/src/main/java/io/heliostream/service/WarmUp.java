package io.heliostream.service;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import io.heliostream.clouds.CloudModel;
import io.heliostream.clouds.Weather;
import io.heliostream.event.Event;
import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.format.StoredJson;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.PlantMessages;
import io.heliostream.payload.PlantTopics;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.step.Stepper;
import io.heliostream.streams.Checkpoint;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.StepKind;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a simulated plant through the decoder, both steps and the stored formats, so that the JVM
 * has compiled them before a large fleet's readings arrive. Nothing leaves this class.
 */
final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

  private static final Duration LONGEST = Duration.ofSeconds(10);
  private static final int MOST_RUNS = 1000;
  private static final int READINGS_A_RUN = 40;
  private static final int TRACE_READINGS = 30 * READINGS_A_RUN;

  /** At an equinox the sun is up at noon everywhere. */
  private static final long NOON_MS = Instant.parse("2021-03-21T12:00:00Z").toEpochMilli();

  private static final double MS_PER_DEGREE = 240_000;
  private static final long SETTLING_MS = 3 * 3_600_000;

  private WarmUp() {}

  /** Returns how many commands the simulated plant was given. A larger site gets more runs. */
  static int run(List<PlantSettings> plants, StopSignal stop) {
    Optional<PlantSettings> example =
        plants.stream().filter(plant -> plant.control() != null).findFirst();
    if (example.isEmpty()) {
      return 0;
    }
    leaveRoomInHeap();
    long startNs = System.nanoTime();
    int commands = 0;
    try {
      PlantSettings plant = example.get().toBuilder().clock(PlantClock.WALL).build();
      List<Frame> trace = trace(plant);
      for (int run = 0;
          run < Math.min(MOST_RUNS, plants.size())
              && System.nanoTime() - startNs < LONGEST.toNanos()
              && !stop.isRaised();
          run++) {
        int from = run * READINGS_A_RUN % TRACE_READINGS;
        List<byte[]> log = log(plant, trace.subList(from, from + READINGS_A_RUN));
        commands += process(StepKind.CONTROL, log);
        process(StepKind.PLANNING, log);
      }
      LOG.info("Warmed up in {} ms", (System.nanoTime() - startNs) / 1_000_000);
    } catch (BadPayloadException | RuntimeException e) {
      LOG.warn("The warm-up failed, so the first commands may be slow.", e);
    }
    return commands;
  }

  /**
   * A full collection stops all commands, for 0.1 s per 1,000 plants. More free heap makes it rare.
   */
  private static void leaveRoomInHeap() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (jvm != null
          && jvm.getVMOption("MinHeapFreeRatio").getOrigin() == VMOption.Origin.DEFAULT) {
        jvm.setVMOption("MaxHeapFreeRatio", "90");
        jvm.setVMOption("MinHeapFreeRatio", "75");
      }
    } catch (IllegalArgumentException e) {
      LOG.debug("This JVM sizes its heap in another way", e);
    }
  }

  private static List<Frame> trace(PlantSettings plant) {
    long startMs = NOON_MS - Math.round(plant.location().longitudeDeg() * MS_PER_DEGREE);
    Twin twin =
        new Twin(
            plant.location(),
            Objects.requireNonNull(plant.field()),
            Objects.requireNonNull(plant.control()),
            TwinSpec.of(0),
            startMs - SETTLING_MS);
    Weather weather = Weather.of(plant.location(), CloudModel.withSunshine(0.9), 0);
    weather
        .frames(startMs - SETTLING_MS, 60_000)
        .takeWhile(frame -> frame.timeMs() < startMs)
        .forEach(twin::advance);
    List<Frame> trace = new ArrayList<>();
    for (Frame sky : weather.frames(startMs, 1000).limit(TRACE_READINGS).toList()) {
      twin.advance(sky);
      trace.add(twin.reading());
    }
    return trace;
  }

  private static List<byte[]> log(PlantSettings plant, List<Frame> readings)
      throws BadPayloadException {
    List<byte[]> log = new ArrayList<>();
    log.add(KafkaValues.of(new LogEntry(readings.get(0).timeMs(), SettingsInForce.of(plant))));
    for (Frame frame : readings) {
      byte[] payload = ReadingPayload.write(plant.id(), frame).payload();
      Event event = PlantMessages.event(plant, PlantTopics.READINGS, payload, frame.timeMs());
      log.add(KafkaValues.of(new LogEntry(frame.timeMs(), event)));
    }
    return log;
  }

  private static <S> int process(StepKind<S> kind, List<byte[]> log) {
    Stepper<S> stepper = new Stepper<>(kind.steps(), null);
    int commands = 0;
    for (byte[] entry : log) {
      for (Output output : stepper.accept(KafkaValues.entry(entry).orElseThrow())) {
        commands +=
            KafkaValues.output(KafkaValues.of(output)).orElseThrow() instanceof FlowCommand ? 1 : 0;
      }
    }
    byte[] checkpoint =
        StoredJson.writeLatest(
            new Checkpoint<>(kind.name(), 0, 0, 0, stepper.snapshot().orElseThrow()));
    if (kind.checkpointIn(checkpoint).isEmpty()) {
      throw new IllegalStateException("the " + kind.name() + " state cannot be read back");
    }
    return commands;
  }
}
