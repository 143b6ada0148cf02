package io.heliostream.app.init;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import io.heliostream.table.FileSettings.Stamp;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The spells of sun in the files, over which columns are averaged to compare them with it. */
final class SunnySpells {
  private static final double LEAST_WM2 = 120;
  private static final int MOST_SPELLS = 1500;

  private final int lengthMin;
  private final long[] starts;
  private final double[] apertureWm2;
  private final Map<CandidateColumn, double[]> means = new HashMap<>();
  private final Map<CandidateColumn, double[]> slopes = new HashMap<>();
  private final CandidateColumn timed;
  private final LoggerClock clock;

  SunnySpells(
      Map<Signal, ColumnMapping> sun,
      LoggerClock clock,
      Location location,
      FieldSpec field,
      @Nullable ColumnMapping focus) {
    Signal signal =
        Stream.of(field.type().sunSignal(), Signal.DNI_WM2, Signal.GHI_WM2, Signal.IRRADIANCE_WM2)
            .filter(sun::containsKey)
            .findFirst()
            .orElseThrow();
    ColumnMapping light = Objects.requireNonNull(sun.get(signal));
    this.timed = light.first();
    this.clock = clock;
    int intervalMin = (int) Math.min(180, timed.column().intervalMs() / 60_000);
    this.lengthMin = Math.max(intervalMin, timed.minutes(10).length < 40 ? 3 : 10);
    LongToDoubleFunction onAperture =
        start -> {
          long utcMs =
              clock.utcMs(timed.column(), start) + (lengthMin - Math.max(1, intervalMin)) * 30_000L;
          SunPosition position = Sun.position(location, utcMs);
          double wm2 =
              light.mean(start, lengthMin) * (focus == null ? 1 : focus.mean(start, lengthMin));
          double beamShare = field.cosIncidence(position) * field.beamModifier(position);
          return position.up() < 0.15
              ? 0
              : signal == Signal.DNI_WM2
                  ? wm2 * beamShare
                  : signal == Signal.GHI_WM2
                      ? wm2 * (0.2 + 0.8 * beamShare / position.up())
                      : wm2 * (0.2 + 0.8 * field.beamModifier(position));
        };
    long[] sunny =
        Arrays.stream(timed.minutes(lengthMin))
            .filter(start -> onAperture.applyAsDouble(start) > LEAST_WM2)
            .toArray();
    int step = 1 + sunny.length / MOST_SPELLS;
    this.starts = IntStream.range(0, sunny.length / step).mapToLong(i -> sunny[i * step]).toArray();
    this.apertureWm2 = Arrays.stream(starts).mapToDouble(onAperture).toArray();
  }

  int count() {
    return starts.length;
  }

  /** The sun on the aperture in each spell, after the incidence angle's losses. */
  double[] apertureWm2() {
    return apertureWm2;
  }

  /** A column's mean in each spell, in the file's unit. */
  double[] means(CandidateColumn column) {
    return means.computeIfAbsent(
        column,
        key ->
            Arrays.stream(starts)
                .mapToDouble(start -> column.mean(in(column, start), lengthMin))
                .toArray());
  }

  /** Its change in each spell, per second. */
  double[] slopes(CandidateColumn column) {
    return slopes.computeIfAbsent(
        column,
        key ->
            Arrays.stream(starts)
                .map(start -> in(column, start))
                .mapToDouble(
                    start ->
                        (column.mean(start + lengthMin - 1, 2) - column.mean(start - 1, 2))
                            / (60.0 * lengthMin))
                .map(slope -> Double.isNaN(slope) ? 0 : slope)
                .toArray());
  }

  /** The minute as another column counts it, if only one of the two files states its zone. */
  private long in(CandidateColumn column, long minute) {
    LoggerClock zone = new LoggerClock(clock.zone(), Stamp.MIDDLE);
    return minute
        + (zone.utcMs(timed.column(), minute) - zone.utcMs(column.column(), minute)) / 60_000;
  }
}
