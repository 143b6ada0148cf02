package io.heliostream.app.cleaning;

import io.heliostream.cleaning.Rain;
import io.heliostream.field.FieldSpec;
import io.heliostream.input.BadInputException;
import io.heliostream.production.Skies;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.table.Summary;
import io.heliostream.table.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * A season's weather in local days of hourly means.
 *
 * @param location where the weather was recorded
 * @param wash the share of the dirt that each day's rain removes
 */
record WeatherDays(
    Location location,
    List<LocalDate> dates,
    List<List<Frame>> hours,
    double[] wash,
    List<String> warnings) {

  private static final int MIN_DAYS = 14;
  private static final int MAX_DAYS = 366;
  private static final long HOUR_MS = 3_600_000;

  /** A day that lacks more of its daylight hours than this is left out. */
  private static final int MAX_MISSING_HOURS = 2;

  /** Beyond this many degrees from the plant, a file's own place decides where its sun stands. */
  private static final double NEARBY_DEG = 1;

  static WeatherDays read(
      Table table, Plant plant, LocalDate from, LocalDate to, boolean rain, Consumer<String> warn) {
    Summary summary = table.summary();
    check(summary, plant.field(), rain);
    List<String> warnings = new ArrayList<>(summary.warnings());
    Consumer<String> note = warn.andThen(warnings::add);
    Location location = place(summary, plant, note);
    List<LocalDate> dates = new ArrayList<>();
    List<List<Frame>> days = new ArrayList<>();
    int incomplete = 0;
    HourlyMeans means = new HourlyMeans(table.frames().iterator());
    LocalDate first = dateOf(summary.firstMs(), location);
    LocalDate last = dateOf(summary.lastMs(), location);
    for (LocalDate date = first.isBefore(from) ? from : first;
        !date.isAfter(last) && date.isBefore(to);
        date = date.plusDays(1)) {
      List<Frame> hours =
          means.between(startMs(date, location), startMs(date.plusDays(1), location));
      if (missingHours(hours, location, plant.field()) > MAX_MISSING_HOURS) {
        // A file seldom starts and ends on a local midnight.
        incomplete += date.equals(first) || date.equals(last) ? 0 : 1;
      } else if (days.size() == MAX_DAYS) {
        note.accept(
            "a season is at most a year, so it ends before "
                + date
                + ". Choose another with --from.");
        break;
      } else {
        dates.add(date);
        days.add(hours);
      }
    }
    if (days.size() < MIN_DAYS) {
      throw new BadInputException(
          "The files hold "
              + days.size()
              + " whole days of sun in the period, and a study needs "
              + MIN_DAYS
              + ". Give more weather, or widen --from and --to.");
    }
    if (incomplete > 0) {
      note.accept(
          incomplete
              + " days lack more than "
              + MAX_MISSING_HOURS
              + " hours of sun and are left out.");
    }
    double[] wash = days.stream().mapToDouble(day -> rain ? Rain.wash(rainMm(day)) : 0).toArray();
    return new WeatherDays(location, dates, days, wash, warnings);
  }

  /** Each day's mean dust. A day with none gets the mean of the others. */
  double[] dustUgm3() {
    double[] daily =
        hours.stream()
            .mapToDouble(day -> mean(day.stream().mapToDouble(hour -> hour.get(Signal.DUST_UGM3))))
            .toArray();
    double usual = mean(Arrays.stream(daily));
    if (!(usual > 0)) {
      throw new BadInputException(
          "--dust needs dust_ugm3 above zero in the files. Name the column under `columns` in the site file.");
    }
    return Arrays.stream(daily).map(dust -> Double.isNaN(dust) ? usual : dust).toArray();
  }

  private static double mean(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
  }

  private static void check(Summary summary, FieldSpec field, boolean rain) {
    Signal own = field.type().sunSignal();
    if (!summary.has(own) && !summary.has(Signal.DNI_WM2) && !summary.has(Signal.GHI_WM2)) {
      throw new BadInputException(
          "The files have no "
              + own.key()
              + " or ghi_wm2. Name the column under `columns` in the site file.");
    }
    if (rain && !summary.has(Signal.RAIN_MM)) {
      throw new BadInputException(
          "--rain needs rain_mm in the files. Name the column under `columns` in the site file.");
    }
    if (summary.intervalMs() > HOUR_MS) {
      throw new BadInputException(
          "The files have a row every "
              + summary.intervalMs() / 60_000
              + " minutes. Give hourly weather or finer.");
    }
  }

  private static Location place(Summary summary, Plant plant, Consumer<String> note) {
    Location here = plant.settings().location();
    Location stated = summary.site();
    if (stated == null
        || Math.hypot(
                stated.latitudeDeg() - here.latitudeDeg(),
                stated.longitudeDeg() - here.longitudeDeg())
            <= NEARBY_DEG) {
      return here;
    }
    note.accept("the plant is studied as if it stood where the weather was recorded.");
    return stated;
  }

  private static long missingHours(List<Frame> hours, Location location, FieldSpec field) {
    return hours.stream()
        .filter(
            hour -> !Skies.tellsSun(field, hour) && Sun.position(location, hour.timeMs()).isUp())
        .count();
  }

  private static double rainMm(List<Frame> hours) {
    return hours.stream().mapToDouble(hour -> hour.getOr(Signal.RAIN_MM, 0)).sum();
  }

  private static LocalDate dateOf(long timeMs, Location location) {
    return LocalDate.ofInstant(Instant.ofEpochMilli(timeMs), location.zone());
  }

  private static long startMs(LocalDate date, Location location) {
    return date.atStartOfDay(location.zone()).toInstant().toEpochMilli();
  }
}
