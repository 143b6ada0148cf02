package io.heliostream.cleaningjob;

import io.heliostream.cleaning.Rain;
import io.heliostream.cleaning.RainClimate;
import io.heliostream.outlook.Sunshine;
import io.heliostream.output.CleaningOrder;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the job remembers.
 *
 * @param books absent until a plant with a {@code cleaning} section has a time
 * @param early the nights with other trucks that were announced before then
 */
public record CleaningState(@Nullable Books books, Map<LocalDate, Integer> early) {
  static final CleaningState START = new CleaningState(null, Map.of());

  /**
   * All that is kept about a field being washed.
   *
   * @param rain absent until a gauge has reported
   */
  public record Books(
      MirrorLog mirrors,
      Nights nights,
      WaterLedger water,
      Sunshine sunshine,
      @Nullable RainClimate rain) {

    /** At a plant with no rain gauge. */
    public Books(MirrorLog mirrors, Nights nights, WaterLedger water, Sunshine sunshine) {
      this(mirrors, nights, water, sunshine, null);
    }

    RainClimate rainClimate() {
      return rain == null ? RainClimate.DRY : rain;
    }

    /** With the rain that was measured since the last order counted as one day's. */
    Books withDayOfRain() {
      return Double.isNaN(mirrors.rainMm())
          ? this
          : new Books(
              mirrors, nights, water, sunshine, rainClimate().with(Rain.wash(mirrors.rainMm())));
    }

    Books with(MirrorLog value) {
      return new Books(value, nights, water, sunshine, rain);
    }

    Books with(Nights value) {
      return new Books(mirrors, value, water, sunshine, rain);
    }

    Books with(WaterLedger value) {
      return new Books(mirrors, nights, value, sunshine, rain);
    }

    Books with(Sunshine value) {
      return new Books(mirrors, nights, water, value, rain);
    }

    /** By section, at most an hour old. */
    public double[] cleanliness() {
      return mirrors.estimate().cleanliness();
    }

    /** The latest order. */
    public @Nullable CleaningOrder order() {
      return nights.order();
    }
  }
}
