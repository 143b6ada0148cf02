package io.heliostream.clouds;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** A day of minutes that keep the energy of each row of a weather file. */
final class EnergyRows {
  /** A row is taken as cloudless if it is this bright, or nearly so and like its neighbours. */
  private static final double CLOUDLESS_BEAM = 0.97;

  private static final double HAZY_BEAM = 0.75;
  private static final double HAZE_DRIFT = 0.04;
  private static final double TYPICAL_RESTLESSNESS = 6;

  private final Location location;
  private final long seed;
  private final int rowMinutes;
  private final BeamChain chain;
  private final Map<Integer, List<SkyHour>> hoursByLevel;

  /** A row and its clear sky. */
  private record Row(Frame frame, long startMs, ClearSpan clear) {
    double cosZenith() {
      return mean(clear.cosZenith());
    }

    double dniWm2() {
      return IrradianceComponents.dniWm2(frame, cosZenith());
    }

    double beam(double clearness) {
      return ratio(dniWm2(), mean(clear.dniWm2(clearness)));
    }
  }

  EnergyRows(Location location, CloudModel model, long seed, int rowMinutes) {
    this.location = location;
    this.seed = seed;
    this.rowMinutes = rowMinutes;
    this.chain = new BeamChain(model.steps());
    this.hoursByLevel =
        model.days().stream()
            .flatMap(day -> day.hours().stream())
            // Which bright rows are steady is read from the file, not drawn.
            .filter(hour -> hour.beam() < HAZY_BEAM || !hour.steady())
            .collect(Collectors.groupingBy(hour -> BeamClasses.of(hour.beam())));
  }

  List<Frame> minutes(DayBatches.Batch batch) {
    List<Row> rows =
        batch.frames().stream().map(this::row).filter(row -> !Double.isNaN(row.dniWm2())).toList();
    if (rows.isEmpty()) {
      return List.of();
    }
    Random random = SeededRandom.of(seed, SeededRandom.Use.DAY, batch.index());
    double clearness = clearness(rows);
    List<SkyHour> hours = hours(rows, clearness, random);
    MinuteSynthesizer synthesizer = new MinuteSynthesizer(chain, hours.get(0), random);
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      SkyHour next = hours.get(Math.min(i + 1, rows.size() - 1));
      double[] dniWm2 = synthesizer.dniWm2(hours.get(i), next, row.clear(), clearness);
      double[] dhiWm2 = synthesizer.dhiWm2(hours.get(i), next, row.clear().skyWm2());
      emit(row, dniWm2, dhiWm2, frames);
    }
    return frames;
  }

  private Row row(Frame frame) {
    long startMs = Downscaler.startMs(frame, rowMinutes);
    return new Row(frame, startMs, ClearSpan.from(location, startMs, rowMinutes));
  }

  private double clearness(List<Row> rows) {
    double[] samples =
        rows.stream()
            .filter(row -> row.cosZenith() > Dropouts.LOW_SUN)
            .mapToDouble(row -> row.clear().clearnessFor(rowMinutes / 2, row.beam(1)))
            .toArray();
    // One bright row is more likely a partly cloudy hour than the day's clear level.
    double level = Dropouts.clearLevel(samples, 1);
    boolean repeated = Arrays.stream(samples).filter(x -> Math.abs(x - level) < 0.02).count() >= 3;
    return repeated ? level : Math.max(1, level);
  }

  private List<SkyHour> hours(List<Row> rows, double clearness, Random random) {
    double[] beams = rows.stream().mapToDouble(row -> row.beam(clearness)).toArray();
    List<SkyHour> hours = new ArrayList<>();
    for (int i = 0; i < beams.length; i++) {
      Row row = rows.get(i);
      SkyHour typical = SkyHour.typical(beams[i], TYPICAL_RESTLESSNESS);
      double dhiWm2 = IrradianceComponents.dhiWm2(row.frame(), row.cosZenith());
      double diffuse =
          Double.isNaN(dhiWm2) ? typical.diffuse() : ratio(dhiWm2, mean(row.clear().skyWm2()));
      boolean steady = row.cosZenith() < Dropouts.LOW_SUN || beams[i] == 0 || cloudless(beams, i);
      SkyHour alike = like(typical, random);
      hours.add(
          new SkyHour(beams[i], diffuse, alike.cover(), steady ? 0 : alike.swing(), alike.falls()));
    }
    return hours;
  }

  private static boolean cloudless(double[] beams, int i) {
    double before = beams[Math.max(0, i - 1)];
    double after = beams[Math.min(beams.length - 1, i + 1)];
    boolean even = Math.abs((before + after) / 2 - beams[i]) < HAZE_DRIFT;
    return beams[i] >= CLOUDLESS_BEAM || (beams[i] >= HAZY_BEAM && even);
  }

  /** One of the model's hours with about the same beam. */
  private SkyHour like(SkyHour hour, Random random) {
    List<SkyHour> alike = hoursByLevel.getOrDefault(BeamClasses.of(hour.beam()), List.of(hour));
    return alike.get(random.nextInt(alike.size()));
  }

  private void emit(Row row, double[] dniWm2, double[] dhiWm2, List<Frame> frames) {
    keep(row.dniWm2(), dniWm2);
    keep(IrradianceComponents.dhiWm2(row.frame(), row.cosZenith()), dhiWm2);
    double[] ghiWm2 = new double[rowMinutes];
    Arrays.setAll(ghiWm2, i -> dniWm2[i] * row.clear().cosZenith()[i] + dhiWm2[i]);
    double fileGhiWm2 = row.frame().getOr(Signal.GHI_WM2, mean(ghiWm2));
    double scale = ratio(fileGhiWm2, mean(ghiWm2));
    Arrays.setAll(ghiWm2, i -> scale * ghiWm2[i]);
    keep(fileGhiWm2, ghiWm2);
    for (int i = 0; i < rowMinutes; i++) {
      long timeMs = row.startMs() + i * SolarDay.MINUTE_MS;
      frames.add(DayMinutes.frame(timeMs, dniWm2[i], dhiWm2[i], ghiWm2[i]));
    }
  }

  /** Energy for which the row has too little sun, such as twilight, is spread evenly over it. */
  private static void keep(double meanWm2, double[] wm2) {
    double shortfallWm2 = meanWm2 - mean(wm2);
    if (shortfallWm2 > 1e-6) {
      Arrays.setAll(wm2, i -> wm2[i] + shortfallWm2);
    }
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double ratio(double part, double whole) {
    return whole > 0 ? part / whole : 0;
  }
}
