package io.heliostream.app.faults;

import io.heliostream.cli.ResultOptions;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Strategy;
import io.heliostream.field.FieldSpec;
import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.report.Progress;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.site.Plant;
import io.heliostream.twin.TwinSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongFunction;

/**
 * Every fault, under each controller and each weather, on a twin that differs from its site file.
 */
public final class FaultCampaign {
  private static final long DAY_MS = 86_400_000;
  private static final double CAPACITY_SPREAD = 0.25;
  private static final double GAIN_SPREAD = 0.08;

  private final PlantSettings settings;
  private final FieldSpec field;
  private final ControlSpec control;
  private final TwinSpec twin;
  private final int sensors;
  private final List<FaultRun.Setup> setups = new ArrayList<>();

  /** A campaign with no runs yet, for a plant with this many sensors on each signal. */
  public FaultCampaign(Plant plant, TwinSpec twin, int sensors) {
    ControlSpec site = plant.needs(plant.settings().control(), "control");
    this.settings = plant.settings();
    this.field = plant.field();
    this.control = site.with(Authority.CLOSED_LOOP, site.setpointC());
    this.twin = twin;
    this.sensors = sensors;
  }

  /**
   * Adds the faults whose names contain this text. Each draws its size, onset and twin from the
   * seed.
   */
  public void addFaults(List<Strategy> controllers, String nameContains) {
    for (Strategy controller : controllers) {
      for (CampaignWeather weather : CampaignWeather.values()) {
        Random random =
            new Random(
                new SplittableRandom(Objects.hash(twin.seed(), controller.key(), weather.name()))
                    .nextLong());
        for (FaultCase fault : FaultCase.all(field, control, random)) {
          CampaignWeather.Hours hours = weather.hours(settings.location(), random);
          LongFunction<Frame> sky = weather.sky(settings.location(), field, hours, random);
          TwinSpec other = mismatched(random);
          if (fault.name().contains(nameContains)) {
            add(controller, other, fault, StoredJson.word(weather), sky, hours);
          }
        }
      }
    }
  }

  /** Adds a whole day with no fault, for each way of reporting, to look for false alarms. */
  public void addFaultFreeDay(
      List<Strategy> controllers, long midnightMs, LongFunction<Frame> sky) {
    Random random = new Random(new SplittableRandom(twin.seed() + midnightMs).nextLong());
    CampaignWeather.Hours hours =
        new CampaignWeather.Hours(
            midnightMs + DAY_MS / 8, midnightMs + DAY_MS / 8, midnightMs + DAY_MS * 7 / 8);
    for (Strategy controller : controllers) {
      for (FaultCase none : FaultCase.sound()) {
        add(controller, mismatched(random), none, "recorded", sky, hours);
      }
    }
  }

  private void add(
      Strategy controller,
      TwinSpec spec,
      FaultCase fault,
      String weather,
      LongFunction<Frame> sky,
      CampaignWeather.Hours hours) {
    ControlSpec tuned = control.with(control.tuning().with(controller));
    setups.add(
        new FaultRun.Setup(settings, field, tuned, spec, sensors, fault, weather, sky, hours));
  }

  private TwinSpec mismatched(Random random) {
    return twin.withSeed(random.nextLong())
        .withMismatch(
            twin.capacityFactor() * (1 + random.nextDouble(-CAPACITY_SPREAD, CAPACITY_SPREAD)),
            twin.gainFactor() * (1 + random.nextDouble(-GAIN_SPREAD, GAIN_SPREAD)),
            twin.volumeFactor());
  }

  List<CaseResult> run() {
    try (Progress progress = Progress.start("Simulating cases", setups.size())) {
      return setups.parallelStream()
          .map(
              setup -> {
                CaseResult result = new FaultRun(setup).run();
                progress.step();
                return result;
              })
          .toList();
    }
  }

  /** Runs all cases, writes the report, and prints the summary. */
  public void runAndReport(Path page, ResultOptions result) {
    if (setups.isEmpty()) {
      throw new BadInputException(
          "--only matches no fault. Give part of a name, such as outlet_c or pump.");
    }
    CampaignReport report = new CampaignReport(settings.id(), control.limitC(), run());
    report.page(twin.rowSensors(), sensors).write(page);
    result.print(report.summary(page), () -> report.text(page));
  }
}
