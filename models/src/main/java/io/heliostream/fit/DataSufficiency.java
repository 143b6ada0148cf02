package io.heliostream.fit;

import io.heliostream.input.BadInputException;
import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that a history has enough data for a fit, and says what it lacks. */
final class DataSufficiency {
  private static final double LEAST_PUMPING_H = 3;
  private static final double LEAST_SUNNY_H = 1;
  private static final double SUNNY_WM2 = 200;
  private static final int FEWEST_READINGS = 100;
  private static final double LEAST_OUTLET_RANGE_K = 2;
  private static final int ADVISED_DAYS = 4;
  private static final int PARTS_OF_A_LONE_DAY = 3;
  private static final String ADVICE =
      " Give four or five days of operation, some with passing cloud.";

  private DataSufficiency() {}

  /** The days to fit. A lone day is cut in parts, so that something can be left out. */
  static List<FitDay> checked(History history) {
    List<FitDay> days = history.days();
    Optional<String> lack = lack(history, days);
    if (lack.isPresent()) {
      throw new BadInputException("Too little data to fit: " + lack.get());
    }
    if (days.size() > 1) {
      return days;
    }
    FitDay day = days.get(0);
    int size = day.frames().size();
    return IntStream.range(0, PARTS_OF_A_LONE_DAY)
        .mapToObj(
            i ->
                day.frames()
                    .subList(i * size / PARTS_OF_A_LONE_DAY, (i + 1) * size / PARTS_OF_A_LONE_DAY))
        .map(frames -> FitDay.of(day.date(), frames, history.field(), history.location()))
        .toList();
  }

  static Optional<String> lack(History history, List<FitDay> days) {
    if (!history.missingSignals().isEmpty()) {
      return Optional.of(
          "there is no usable "
              + history.missingSignals().stream()
                  .map(Signal::key)
                  .collect(Collectors.joining(" or "))
              + ". Name its column under `columns` in the site file, and check its unit.");
    }
    double pumpingH = hours(days, sample -> true);
    if (pumpingH < LEAST_PUMPING_H) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the pump runs for %.1f h with every signal present and readings at most %.0f minutes apart, and a fit needs %.0f h.%s",
              pumpingH,
              History.LONGEST_GAP_S / 60,
              LEAST_PUMPING_H,
              ADVICE));
    }
    if (pumping(days).count() < FEWEST_READINGS) {
      return Optional.of(
          "there are "
              + pumping(days).count()
              + " readings with the pump running, and a fit needs "
              + FEWEST_READINGS
              + "."
              + ADVICE);
    }
    if (hours(days, sample -> sample.usableWm2() > SUNNY_WM2 && sample.view().cosZenith() > 0)
        < LEAST_SUNNY_H) {
      return Optional.of(
          "the sun shines for under an hour while the pump runs, so the optical gain cannot be found. Check the irradiance's unit and the time zone.");
    }
    return outletIsStill(days)
        ? Optional.of("the outlet temperature hardly changes. Check its column and its sensor.")
        : Optional.empty();
  }

  static boolean outletIsStill(List<FitDay> days) {
    DoubleSummaryStatistics outlet =
        pumping(days).mapToDouble(FitDay.Sample::outletC).summaryStatistics();
    return outlet.getMax() - outlet.getMin() < LEAST_OUTLET_RANGE_K;
  }

  static List<String> warnings(History history, List<FitDay> days) {
    List<String> warnings = new ArrayList<>();
    if (history.usableDays() < ADVISED_DAYS) {
      warnings.add(
          "with "
              + history.usableDays()
              + (history.usableDays() == 1 ? " day" : " days")
              + " of data the model may not be valid in other weather."
              + ADVICE);
    }
    if (history.usableDays() > days.size()) {
      warnings.add(
          days.size()
              + " of the "
              + history.usableDays()
              + " days were used, spread evenly from "
              + days.get(0).date()
              + " to "
              + days.get(days.size() - 1).date()
              + ".");
    }
    if (!history.hasAmbient()) {
      warnings.add("there is no ambient_c, so 15 C is assumed and the losses are rough.");
    }
    double riseK =
        pumping(days)
            .filter(s -> s.usableWm2() > SUNNY_WM2)
            .mapToDouble(s -> s.outletC() - s.inletC())
            .sum();
    if (riseK < 0) {
      warnings.add("in the sun the outlet is colder than the inlet. Are their columns swapped?");
    }
    return warnings;
  }

  private static Stream<FitDay.Sample> pumping(List<FitDay> days) {
    return days.stream()
        .flatMap(day -> Arrays.stream(day.samples()))
        .filter(FitDay.Sample::pumping);
  }

  private static double hours(List<FitDay> days, Predicate<FitDay.Sample> condition) {
    return pumping(days)
            .filter(condition)
            .mapToDouble(FitDay.Sample::seconds)
            .filter(seconds -> seconds <= History.LONGEST_GAP_S)
            .sum()
        / 3600;
  }
}
