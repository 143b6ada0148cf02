package io.heliostream.outlook;

import io.heliostream.control.ControlSpec;
import io.heliostream.event.Forecast;
import io.heliostream.field.FieldSpec;
import io.heliostream.production.ExpectedHour;
import io.heliostream.production.PlantModel;
import io.heliostream.production.Skies;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.YieldSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The expected weather for one plant, as known at one time. */
public final class Outlook {
  public static final long HOUR_MS = 3_600_000;

  /** Where a day's sun is not forecast, this many equally likely days stand for it. */
  private static final int SCENARIOS = 5;

  /** A forecast may miss a few hours at dawn or dusk and still count. */
  private static final double COVERED_SHARE = 0.75;

  /** The best real days beat the clear-sky model, but not by more than this. */
  private static final double MOST_SHARE = 1.3;

  private final Location location;
  private final FieldSpec field;
  private final HourlyForecast forecast;
  private final Sunshine sunshine;
  private final @Nullable YieldSettings yieldModel;

  /**
   * Some consecutive hours.
   *
   * @param scenarios equally likely courses of the weather, each with a frame for each hour
   * @param expected the forecast, with average sunshine in any hours that it lacks
   */
  public record Stretch(Basis basis, List<ExpectedHour> expected, List<List<Frame>> scenarios) {}

  public Outlook(PlantSettings settings, FieldSpec field, Forecast forecast, Sunshine sunshine) {
    this.location = settings.location();
    this.field = field;
    this.forecast = new HourlyForecast(forecast.weather());
    this.sunshine = sunshine;
    this.yieldModel = settings.yieldModel();
  }

  /** The plant that the weather falls on, run to its setpoint if it has one. */
  public static PlantModel plantModel(PlantSettings settings, FieldSpec field) {
    PlantModel plant = PlantModel.of(settings.location(), field, settings.powerBlock());
    ControlSpec control = settings.control();
    return control == null ? plant : plant.withOutletC(control.setpointC());
  }

  /** A local day, which may have 23 or 25 hours. */
  public Stretch day(LocalDate date) {
    return hours(startMs(date), (int) ((startMs(date.plusDays(1)) - startMs(date)) / HOUR_MS));
  }

  public double rainMm(LocalDate date) {
    return forecast.rainMm(startMs(date), startMs(date.plusDays(1)));
  }

  /** About a day of hours. */
  public Stretch hours(long startMs, int count) {
    List<ExpectedHour> forecastHours = new ArrayList<>();
    double clearWhm2 = 0;
    double coveredWhm2 = 0;
    for (int hour = 0; hour < count; hour++) {
      long middleMs = startMs + hour * HOUR_MS + HOUR_MS / 2;
      Skies skies = Skies.at(location, field, middleMs);
      Frame weather = forecast.hourAround(middleMs);
      boolean covered = Skies.tellsSun(field, weather);
      forecastHours.add(new ExpectedHour(weather, skies, covered));
      clearWhm2 += skies.clear().get(Signal.DNI_WM2);
      coveredWhm2 += covered ? skies.clear().get(Signal.DNI_WM2) : 0;
    }
    double[] usual = usualShares(startMs + count * HOUR_MS / 2, clearWhm2);
    double[] shares = usual.length > 0 ? usual : recentShares();
    List<ExpectedHour> expected =
        filled(forecastHours, Arrays.stream(shares).average().orElseThrow());
    if (coveredWhm2 > COVERED_SHARE * clearWhm2) {
      return new Stretch(Basis.FORECAST, expected, List.of(weatherOf(expected)));
    }
    return new Stretch(
        usual.length > 0 ? Basis.CLIMATOLOGY : Basis.CLEAR_SKY_CLIMATOLOGY,
        expected,
        Arrays.stream(shares).mapToObj(share -> weatherOf(filled(forecastHours, share))).toList());
  }

  /** The climatology's days as shares of a clear one; none if the plant has no climatology. */
  private double[] usualShares(long timeMs, double clearWhm2) {
    if (yieldModel == null || clearWhm2 <= 0) {
      return new double[0];
    }
    LocalDate date = LocalDate.ofInstant(Instant.ofEpochMilli(timeMs), location.zone());
    return Arrays.stream(yieldModel.climatology().dniDaysKwhm2(date))
        .map(kwhm2 -> Math.min(MOST_SHARE, 1000 * kwhm2 / clearWhm2))
        .toArray();
  }

  /** Quantiles of a power distribution: mostly clear days, or mostly dull, with the right mean. */
  private double[] recentShares() {
    double mean = sunshine.share();
    double[] shares = new double[SCENARIOS];
    Arrays.setAll(shares, i -> Math.pow((i + 0.5) / SCENARIOS, Math.max(0, 1 / mean - 1)));
    double scale = mean * SCENARIOS / Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share * scale).toArray();
  }

  private static List<ExpectedHour> filled(List<ExpectedHour> forecastHours, double sunshineShare) {
    List<ExpectedHour> hours = new ArrayList<>();
    for (ExpectedHour hour : forecastHours) {
      double ambientC = hour.weather().get(Signal.AMBIENT_C);
      Frame guess = hour.skies().withSunshine(sunshineShare).with(Signal.AMBIENT_C, ambientC);
      hours.add(hour.forecast() ? hour : new ExpectedHour(guess, hour.skies(), false));
    }
    return hours;
  }

  private static List<Frame> weatherOf(List<ExpectedHour> hours) {
    return hours.stream().map(ExpectedHour::weather).toList();
  }

  private long startMs(LocalDate date) {
    return date.atStartOfDay(location.zone()).toInstant().toEpochMilli();
  }
}
