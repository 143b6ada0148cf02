package io.heliostream.app.simulate;

import io.heliostream.control.ControlSpec;
import io.heliostream.control.Strategy;
import io.heliostream.control.Tuning;
import io.heliostream.signal.Frame;
import io.heliostream.site.Plant;
import io.heliostream.twin.Truth;
import io.heliostream.twin.TwinSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs several trials through the same days, and keeps two of those days to show. */
final class ControlStudy {
  /** A day with every trial's samples, in the order of the trials. */
  record ShownDay(StudyDay day, List<List<Truth>> samples) {
    double sunSumWm2() {
      return samples.get(0).stream().mapToDouble(Truth::effectiveWm2).sum();
    }

    double sunTravelWm2() {
      List<Truth> truths = samples.get(0);
      return IntStream.range(1, truths.size())
          .mapToDouble(
              i -> Math.abs(truths.get(i).effectiveWm2() - truths.get(i - 1).effectiveWm2()))
          .sum();
    }
  }

  private final ControlSpec control;
  private final List<ControllerRun> trials;
  private final List<ControllerRun> swept;
  private final List<StudyDay> days = new ArrayList<>();
  private @Nullable ShownDay brightest;
  private @Nullable ShownDay mostBroken;

  /** Each controller runs at the site file's smoothing and setpoint, and at the others given. */
  ControlStudy(
      Plant plant,
      Collection<Strategy> controllers,
      List<Double> smoothings,
      List<Double> setpointsC,
      TwinSpec twin) {
    control = plant.needs(plant.settings().control(), "control");
    TreeSet<Double> all = new TreeSet<>(smoothings);
    all.add(control.tuning().smoothing());
    trials =
        new TreeSet<>(controllers)
            .stream()
                .map(control.tuning()::with)
                .flatMap(tuning -> variants(tuning, all))
                .map(tuning -> new ControllerRun(plant, control.with(tuning), twin))
                .toList();
    swept =
        new TreeSet<>(controllers)
            .stream()
                .map(control.tuning()::with)
                .flatMap(
                    tuning ->
                        setpointsC.stream()
                            .distinct()
                            .filter(
                                setpointC ->
                                    setpointC != control.setpointC()
                                        || control.minDeliveryC() != null)
                            .map(
                                setpointC ->
                                    new ControllerRun(
                                        plant, control.with(tuning).holding(setpointC), twin)))
                .toList();
  }

  private static Stream<Tuning> variants(Tuning tuning, Collection<Double> smoothings) {
    return tuning.strategy() == Strategy.PLANT_LAW
        ? Stream.of(tuning)
        : smoothings.stream().map(tuning::withSmoothing);
  }

  /** The trials run side by side, so each takes its own source of the same weather. */
  void run(StudyDay day, Supplier<LongFunction<Frame>> weather) {
    ShownDay done =
        new ShownDay(
            day, trials.parallelStream().map(trial -> trial.run(day, weather.get())).toList());
    swept.parallelStream().forEach(trial -> trial.run(day, weather.get()));
    days.add(day);
    brightest = greater(brightest, done, ShownDay::sunSumWm2);
    mostBroken = greater(mostBroken, done, ShownDay::sunTravelWm2);
  }

  private static ShownDay greater(
      @Nullable ShownDay held, ShownDay next, ToDoubleFunction<ShownDay> measure) {
    return held == null || measure.applyAsDouble(next) > measure.applyAsDouble(held) ? next : held;
  }

  ControlSpec control() {
    return control;
  }

  List<StudyDay> days() {
    return days;
  }

  List<ControllerRun> trials() {
    return trials;
  }

  /** The trial that stands for the first controller. */
  ControllerRun leading() {
    return trials.stream()
        .filter(trial -> trial.outcome().smoothing() == control.tuning().smoothing())
        .findFirst()
        .orElseThrow();
  }

  SetpointSweep sweep() {
    return SetpointSweep.of(
        trials.stream()
            .filter(trial -> trial.outcome().smoothing() == control.tuning().smoothing())
            .map(ControllerRun::sweepPoint)
            .toList(),
        swept.stream().map(ControllerRun::sweepPoint).toList());
  }

  List<ControllerResult> outcomes() {
    return trials.stream().map(ControllerRun::outcome).toList();
  }

  /** One for each controller: the site file's, but for the PI the one with the least RMSE. */
  List<ControllerResult> rivals() {
    return Stream.of(Strategy.values()).flatMap(strategy -> rival(strategy).stream()).toList();
  }

  Optional<ControllerResult> rival(Strategy strategy) {
    Stream<ControllerResult> own =
        outcomes().stream().filter(outcome -> outcome.controller() == strategy);
    return strategy == Strategy.PI
        ? own.min(Comparator.comparingDouble(outcome -> outcome.allDays().rmseK()))
        : own.filter(outcome -> outcome.smoothing() == control.tuning().smoothing()).findFirst();
  }

  Optional<ShownDay> brightest() {
    return Optional.ofNullable(brightest);
  }

  /** The day whose sun changed most, unless that is the brightest too. */
  Optional<ShownDay> mostBroken() {
    return Optional.ofNullable(mostBroken).filter(day -> !day.equals(brightest));
  }
}
