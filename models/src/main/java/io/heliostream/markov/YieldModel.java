package io.heliostream.markov;

import io.heliostream.sky.ClearSky;
import io.heliostream.sun.Location;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A yield model as it is stored. It holds the history rather than the chain, which is far larger
 * and follows from it in a fraction of a second.
 *
 * @param persistence null for the chain as published
 * @param warnings what a reader of its answers should know
 */
public record YieldModel(
    int formatVersion,
    String plant,
    Location location,
    ChainSpec spec,
    @Nullable Persistence persistence,
    List<String> warnings,
    Climatology climatology,
    History history) {

  public static final int FORMAT_VERSION = 1;

  /** Below this many years, the spread between them is known to no better than a quarter. */
  private static final int AMPLE_YEARS = 10;

  public YieldModel {
    for (History.Year year : history.years()) {
      if (year.hourly().length != Period.HOURS
          || Arrays.stream(year.hourly()).anyMatch(Double::isInfinite)) {
        throw new IllegalArgumentException(year.year() + " does not hold 8760 hourly energies");
      }
    }
  }

  /** The chain as published, whose hours are all but independent. */
  public static YieldModel asPublished(
      String plant, Location location, Yields yields, ChainSpec spec) {
    Checker checker = new Checker(thesisChain(location, yields.history(), spec));
    String warning =
        "This model has no persistence, so its spread is far too small. Do not use its P90.";
    return new YieldModel(
        FORMAT_VERSION,
        plant,
        location,
        spec,
        null,
        List.of(warning),
        ClimatologyBuilder.of(checker, yields),
        yields.history());
  }

  /**
   * The chain with persistence fitted to the history.
   *
   * @param annualVariation the standard deviation between years as a share of the mean, or NaN to
   *     learn it from the history
   */
  public static YieldModel fit(
      String plant, Location location, Yields yields, ChainSpec spec, double annualVariation) {
    ThesisChain thesis = thesisChain(location, yields.history(), spec);
    QuantileSlices slices = new QuantileSlices(thesis.marginals());
    Observed observed = new Observed(yields.history(), thesis.marginals());
    double givenSd = annualVariation * new Checker(thesis).mean(Period.YEAR);
    Persistence persistence = new PersistenceFit(slices, observed, givenSd).solve();
    Checker checker = new Checker(new RegimeChain(slices, persistence));
    List<String> warnings =
        Double.isNaN(givenSd)
            ? shortHistory(observed.totals(Period.YEAR).length)
            : missedSpread(annualVariation, checker.sd(Period.YEAR) / checker.mean(Period.YEAR));
    return new YieldModel(
        FORMAT_VERSION,
        plant,
        location,
        spec,
        persistence,
        warnings,
        ClimatologyBuilder.of(checker, yields),
        yields.history());
  }

  public Quantity quantity() {
    return climatology.quantity();
  }

  /** The same model with more to be said of it. */
  public YieldModel withWarnings(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new YieldModel(
        formatVersion, plant, location, spec, persistence, all, climatology, history);
  }

  /** Rebuilds the chain. */
  public Checker checker() {
    ThesisChain thesis = thesisChain(location, history, spec);
    return new Checker(
        persistence == null
            ? thesis
            : new RegimeChain(new QuantileSlices(thesis.marginals()), persistence));
  }

  /** The history's own figures. Hours that no year has are filled in from the chain. */
  public Observed observed(Checker checker) {
    return new Observed(history, checker.chain().marginals());
  }

  private static List<String> shortHistory(int years) {
    if (years < PersistenceFit.LEAST_YEARS) {
      return List.of(
          "The spread between years cannot be estimated from a typical year, or from fewer than three"
              + " whole years. The spreads here hold only shorter variations of the weather, so P90 is"
              + " too optimistic. Build from more years, or give --annual-sd-pct.");
    }
    long uncertaintyPct = Math.round(100 / Math.sqrt(2.0 * (years - 1)));
    return years >= AMPLE_YEARS
        ? List.of()
        : List.of(
            "The spread between years is based on "
                + years
                + " whole years, so it is uncertain by about "
                + uncertaintyPct
                + "% of itself.");
  }

  private static List<String> missedSpread(double asked, double reached) {
    return Math.abs(reached / asked - 1) < 0.05
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "An annual spread of %.1f%% does not fit this weather. The model has %.1f%%.",
                100 * asked,
                100 * reached));
  }

  private static ThesisChain thesisChain(Location location, History history, ChainSpec spec) {
    StandardTime clock = new StandardTime(location.zone());
    long newYearMs = clock.startMs(LocalDate.of(2001, 1, 1));
    double[] clearSky = new double[Period.HOURS];
    Arrays.setAll(
        clearSky,
        hour ->
            ClearSky.MRM
                .at(location, newYearMs + (2 * hour + 1) * StandardTime.HOUR_MS / 2)
                .dniWm2());
    double brightest = Arrays.stream(clearSky).max().orElseThrow();
    return new ThesisChain(
        history, spec, Arrays.stream(clearSky).map(dni -> dni / brightest).toArray());
  }
}
