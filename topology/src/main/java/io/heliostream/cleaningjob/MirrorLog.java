package io.heliostream.cleaningjob;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.cleaning.DustResponse;
import io.heliostream.cleaning.Outcome;
import io.heliostream.cleaning.Rain;
import io.heliostream.cleaning.SoilingEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the mirrors at one time. Reports may come late, twice or out of order.
 *
 * @param knownMs for each section, the time of its latest reading or confirmed wash
 * @param ordered the sections that were ordered since then, and so may have been washed unreported
 * @param rainMm measured since the last order; NaN if no gauge has reported since
 * @param dust absent until a reading or a forecast has had dust
 */
public record MirrorLog(
    long timeMs,
    SoilingEstimate estimate,
    List<Long> knownMs,
    List<Integer> ordered,
    double rainMm,
    @Nullable DustLog dust) {
  private static final double DAY_MS = 86_400_000;
  private static final long NEVER = Long.MIN_VALUE;

  /** With no reading or confirmation for this long, the estimate is only a guess. */
  private static final double TRUSTED_DAYS = 14;

  /** After this long, washes have surely gone unreported. */
  private static final double FORGOTTEN_DAYS = 45;

  /** At a plant that knows nothing of its dust. */
  public MirrorLog(
      long timeMs,
      SoilingEstimate estimate,
      List<Long> knownMs,
      List<Integer> ordered,
      double rainMm) {
    this(timeMs, estimate, knownMs, ordered, rainMm, null);
  }

  static MirrorLog start(CleaningSpec spec, long timeMs) {
    return new MirrorLog(
        timeMs,
        SoilingEstimate.unmeasured(spec.sections(), spec.soilingPerDay()),
        Collections.nCopies(spec.sections(), NEVER),
        List.of(),
        Double.NaN);
  }

  /**
   * Moved on to a later time.
   *
   * @param soilingForecast what a soiling forecast expects of the day, which overrules the rate and
   *     the dust
   */
  MirrorLog at(long laterMs, Optional<Outcome> soilingForecast, DailyWeather weather) {
    double days = (laterMs - timeMs) / DAY_MS;
    if (days <= 0) {
      return this;
    }
    double forecastUgm3 = weather.dustUgm3(timeMs, laterMs);
    DustLog before = dust == null && !Double.isNaN(forecastUgm3) ? DustLog.START : dust;
    double perDay =
        before != null && before.response().isProved()
            ? before.response().soilingPerDay(before.dustUgm3(laterMs, days, forecastUgm3))
            : estimate.meanRate();
    Outcome daily = soilingForecast.orElse(Outcome.certain(perDay));
    // After a long gap the day's forecast speaks for one day only. A gauge overrules its rain.
    double forecastDays = Math.min(1, days);
    boolean gauged = !Double.isNaN(rainMm);
    double wash = gauged ? 0 : 1 - Math.pow(1 - daily.wash(), forecastDays);
    double usualDays =
        (forecastDays * daily.soiling() + (days - forecastDays) * perDay) / estimate.meanRate();
    MirrorLog later =
        new MirrorLog(
            laterMs,
            estimate.rainedOn(wash).soiled(usualDays),
            knownMs,
            ordered,
            rainMm,
            before == null ? null : before.after(laterMs, days, forecastUgm3));
    boolean mayHaveRained =
        wash > 0 || (!gauged && Rain.wash(weather.rainMm(timeMs - (long) DAY_MS, laterMs)) > 0);
    return mayHaveRained ? later.learning(DustResponse::rainedOn) : later;
  }

  /** With the dust sensor's value; this same object if no sample is due. */
  MirrorLog sampled(long sampleMs, double dustUgm3) {
    DustLog next = Objects.requireNonNullElse(dust, DustLog.START).sampled(sampleMs, dustUgm3);
    return next.equals(dust)
        ? this
        : new MirrorLog(timeMs, estimate, knownMs, ordered, rainMm, next);
  }

  /** With more rain measured. Only its total over the day decides how much it washes off. */
  MirrorLog rainedOn(double moreMm) {
    double beforeMm = Double.isNaN(rainMm) ? 0 : rainMm;
    double kept = (1 - Rain.wash(beforeMm + moreMm)) / (1 - Rain.wash(beforeMm));
    MirrorLog wet =
        new MirrorLog(
            timeMs, estimate.rainedOn(1 - kept), knownMs, ordered, beforeMm + moreMm, dust);
    return kept < 1 ? wet.learning(DustResponse::rainedOn) : wet;
  }

  /** An order also starts a new day's rain. */
  MirrorLog afterOrder(List<Integer> sections) {
    List<Integer> all =
        Stream.concat(ordered.stream(), sections.stream()).distinct().sorted().toList();
    return new MirrorLog(timeMs, estimate, knownMs, all, Double.NaN, dust);
  }

  MirrorLog washed(int section, long washMs) {
    if (washMs < knownMs.get(section)) {
      return this;
    }
    List<Long> known = new ArrayList<>(knownMs);
    known.set(section, washMs);
    return withEstimate(estimate.washed(section, daysSince(washMs)), known)
        .learning(response -> response.washed(section, daysSince(washMs)));
  }

  /**
   * With readings by section, NaN where there is none. A wash that nobody reported would look like
   * slow soiling, so where there may have been one the reading teaches nothing about the rate.
   */
  MirrorLog measured(List<Double> cleanliness, long readingMs) {
    SoilingEstimate before = updatedWithin(FORGOTTEN_DAYS) ? estimate : estimate.withDirtUnknown();
    List<Long> known = new ArrayList<>(knownMs);
    double[] rates = estimate.rates();
    double[] present = new double[rates.length];
    double[] read = new double[rates.length];
    Arrays.fill(read, Double.NaN);
    for (int section = 0; section < present.length; section++) {
      present[section] = Double.NaN;
      if (readingMs > knownMs.get(section) && !cleanliness.get(section).isNaN()) {
        present[section] =
            Math.max(0, cleanliness.get(section) - rates[section] * daysSince(readingMs));
        read[section] = cleanliness.get(section);
        known.set(section, readingMs);
        before = ordered.contains(section) ? before.withDirtUnknown(section) : before;
      }
    }
    if (known.equals(knownMs)) {
      return this;
    }
    MirrorLog learnt =
        learning(response -> response.without(ordered).measured(read, daysSince(readingMs)));
    SoilingEstimate after = before.measured(present);
    return learnt.withEstimate(
        learnt.dust == null ? after : after.following(learnt.dust.response()), known);
  }

  boolean isTrusted() {
    return updatedWithin(TRUSTED_DAYS);
  }

  /** Whether any section has been read or washed in the last days. */
  boolean updatedWithin(double days) {
    return Collections.max(knownMs) > timeMs - days * DAY_MS;
  }

  private MirrorLog withEstimate(SoilingEstimate next, List<Long> known) {
    List<Integer> open =
        ordered.stream()
            .filter(section -> known.get(section).equals(knownMs.get(section)))
            .toList();
    return new MirrorLog(timeMs, next, known, open, rainMm, dust);
  }

  private MirrorLog learning(UnaryOperator<DustResponse> change) {
    return dust == null
        ? this
        : new MirrorLog(
            timeMs, estimate, knownMs, ordered, rainMm, dust.with(change.apply(dust.response())));
  }

  private double daysSince(long earlierMs) {
    return Math.max(0, timeMs - earlierMs) / DAY_MS;
  }
}
