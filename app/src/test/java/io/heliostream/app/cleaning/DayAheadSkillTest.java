package io.heliostream.app.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.dayaheadjob.DayAheadJob;
import io.heliostream.dayaheadjob.DayAheadState;
import io.heliostream.event.Forecast;
import io.heliostream.forecastjob.ForecastJob;
import io.heliostream.forecastjob.ForecastState;
import io.heliostream.job.Conditions;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.output.DayAheadReview;
import io.heliostream.settings.ForecastSettings;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.SiteFile;
import io.heliostream.table.FileSettings;
import io.heliostream.table.Table;
import io.heliostream.testing.Fields;
import io.heliostream.testing.Needs;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The day-ahead plan on the twin, under Lyngby's measured minutes. No real forecasts are at hand,
 * so they are made from the measurements. The twin's optics are a tenth worse than its datasheet.
 */
class DayAheadSkillTest {
  private static final long DAY_MS = 86_400_000;
  private static final ControlSpec CONTROL = ControlSpec.of(Authority.ADVISORY, 95, 105, 7, 40, 10);
  private static final PlantSettings PLANT =
      PlantSettings.builder("solrod", Fields.SOLROD_LOCATION)
          .field(Fields.SOLROD)
          .control(CONTROL)
          .build();

  private static final PlantSettings CORRECTING =
      PLANT.toBuilder().forecast(new ForecastSettings(DAY_MS, true)).build();

  /** Mean absolute error of a day's heat over the mean heat, and the shares within their bands. */
  private record Skill(double error, double daysWithin, double hoursWithin) {}

  @Test
  void aForecastSharpensThePlanAndItsBandHoldsAboutFourDaysInFive() {
    List<Frame> minutes = minutes();
    List<Frame> readings = readings(minutes);
    List<Frame> hours = hours(minutes);
    Skill perfect = skill("measured hours", readings, hours);
    Skill rough = skill("mixed with yesterday", readings, mixedWithYesterday(hours));
    Skill none = skill("no forecast", readings, List.of());
    assertThat(perfect.error).isLessThan(0.12).isLessThan(rough.error);
    assertThat(rough.error).isLessThan(0.6 * none.error);
    assertThat(List.of(perfect, rough, none))
        .allMatch(skill -> skill.daysWithin > 0.7 && skill.daysWithin < 0.92);
    assertThat(rough.hoursWithin).isBetween(0.7, 0.9);
  }

  @Test
  void thePlantsOwnSensorTakesMostOfAForecastsBiasOut() {
    List<Frame> minutes = minutes();
    List<Frame> readings = readings(minutes);
    List<Frame> rough = mixedWithYesterday(hours(minutes));
    double unbiased = skill("no bias, raw", readings, rough).error;
    assertThat(skill("no bias, corrected", CORRECTING, readings, rough).error)
        .isLessThan(unbiased + 0.01);
    for (double factor : List.of(0.8, 1.2)) {
      List<Frame> biased = rough.stream().map(hour -> scaled(hour, factor)).toList();
      double raw = skill("sun times " + factor + ", raw", readings, biased).error;
      assertThat(skill("sun times " + factor + ", corrected", CORRECTING, readings, biased).error)
          .isLessThan((raw + unbiased) / 2);
    }
  }

  private static Frame scaled(Frame hour, double factor) {
    return hour.with(Signal.DNI_WM2, factor * hour.get(Signal.DNI_WM2))
        .with(Signal.GHI_WM2, factor * hour.get(Signal.GHI_WM2))
        .with(Signal.DHI_WM2, factor * hour.get(Signal.DHI_WM2));
  }

  private static List<Frame> hours(List<Frame> minutes) {
    long startMs = minutes.get(0).timeMs() / DAY_MS * DAY_MS;
    return new HourlyMeans(minutes.iterator())
        .between(startMs, minutes.get(minutes.size() - 1).timeMs());
  }

  private static Skill skill(String name, List<Frame> readings, List<Frame> weather) {
    return skill(name, PLANT, readings, weather);
  }

  private static Skill skill(
      String name, PlantSettings plant, List<Frame> readings, List<Frame> weather) {
    ForecastJob correction = new ForecastJob(plant);
    ForecastState learnt = correction.start();
    DayAheadJob job = new DayAheadJob(PLANT);
    DayAheadState state = job.start();
    Forecast forecast = new Forecast(0, weather, List.of());
    List<DayAheadReview> reviews = new ArrayList<>();
    for (Frame reading : readings) {
      Outbox out = new Outbox(reading.timeMs(), forecast, Conditions.NONE);
      ForecastState known = correction.onCycle(learnt, Cycle.of(reading), out);
      learnt = known;
      out.correctForecastBy(issued -> correction.corrected(known, issued));
      state = job.onMinute(job.onCycle(state, Cycle.of(reading), out), out);
      if (!out.outputs().isEmpty()
          && out.outputs().get(0) instanceof DayAheadReview review
          && review.withinBand() != null) {
        reviews.add(review);
      }
    }
    Skill skill =
        new Skill(
            reviews.stream()
                    .mapToDouble(day -> Math.abs(day.plannedMwh() - day.measuredMwh()))
                    .sum()
                / reviews.stream().mapToDouble(DayAheadReview::measuredMwh).sum(),
            (double) reviews.stream().filter(day -> Boolean.TRUE.equals(day.withinBand())).count()
                / reviews.size(),
            reviews.stream().mapToDouble(DayAheadReview::hoursWithinBand).average().orElseThrow());
    System.out.println(name + ", " + reviews.size() + " days: " + skill);
    return skill;
  }

  /** Each hour's sun is two thirds the truth and one third the same hour of the day before. */
  private static List<Frame> mixedWithYesterday(List<Frame> hours) {
    List<Frame> mixed = new ArrayList<>();
    for (int hour = 0; hour < hours.size(); hour++) {
      Frame frame = hours.get(hour);
      for (Signal signal : List.of(Signal.DNI_WM2, Signal.GHI_WM2, Signal.DHI_WM2)) {
        frame =
            frame.with(
                signal,
                (2 * frame.get(signal) + hours.get(hour < 24 ? hour : hour - 24).get(signal)) / 3);
      }
      mixed.add(frame);
    }
    return mixed;
  }

  private static List<Frame> readings(List<Frame> minutes) {
    TwinSpec spec = TwinSpec.of(1).withMismatch(1, 0.9, 1);
    Twin twin =
        new Twin(
            Fields.SOLROD_LOCATION, Fields.SOLROD, CONTROL, spec, minutes.get(0).timeMs() - 60_000);
    List<Frame> readings = new ArrayList<>();
    for (Frame minute : minutes) {
      twin.advance(minute);
      readings.add(twin.reading());
    }
    return readings;
  }

  private static List<Frame> minutes() {
    List<Path> files =
        IntStream.rangeClosed(5, 7)
            .mapToObj(month -> Needs.data("lyngby/dtu_2017_0" + month + ".csv.gz"))
            .toList();
    FileSettings layout = SiteFile.read(Needs.exampleSite("lyngby")).plant(null).files();
    try (Table table = Table.read(files, layout)) {
      List<Frame> minutes = new ArrayList<>();
      table.frames().forEach(minutes::add);
      minutes.removeIf(frame -> !frame.has(Signal.DNI_WM2) || !frame.has(Signal.GHI_WM2));
      return minutes;
    }
  }
}
