package io.heliostream.forecastjob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.event.ConditionReport;
import io.heliostream.event.Event;
import io.heliostream.event.Forecast;
import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.event.Tick;
import io.heliostream.format.StoredJson;
import io.heliostream.job.Conditions;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.output.Feedback;
import io.heliostream.output.Output;
import io.heliostream.settings.ForecastSettings;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.step.PlanningState;
import io.heliostream.step.PlanningStep;
import io.heliostream.step.Stepper;
import io.heliostream.testing.Fields;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForecastJobTest {
  private static final long HOUR_MS = 3_600_000;
  private static final long START_MS = Instant.parse("2024-06-01T00:00:00Z").toEpochMilli();
  private static final PlantSettings TROUGH =
      PlantSettings.builder("p", Fields.ANDASOL_LOCATION)
          .field(Fields.ANDASOL)
          .forecast(new ForecastSettings(12 * HOUR_MS, true))
          .build();

  private static Frame weather(long timeMs, double dniWm2, double airC) {
    return Frame.empty(timeMs).with(Signal.DNI_WM2, dniWm2).with(Signal.AMBIENT_C, airC);
  }

  private static Forecast steady(double dniWm2, double airC) {
    return new Forecast(
        START_MS,
        IntStream.range(-1, 24 * 62)
            .mapToObj(hour -> weather(START_MS + hour * HOUR_MS, dniWm2, airC))
            .toList(),
        List.of());
  }

  /** Each day's sun is 500 W/m2 times a factor, and the air is at 20 C. */
  private static ForecastState learn(int days, Forecast forecast, IntToDoubleFunction dayFactor) {
    ForecastJob job = new ForecastJob(TROUGH);
    ForecastState state = job.start();
    for (int hour = 0; hour <= 24 * days; hour++) {
      Frame frame =
          weather(START_MS + hour * HOUR_MS, 500 * dayFactor.applyAsDouble(hour / 24), 20);
      state =
          job.onCycle(
              state, Cycle.of(frame), new Outbox(frame.timeMs(), forecast, Conditions.NONE));
    }
    return StoredJson.read(StoredJson.write(state), ForecastState.class);
  }

  @Test
  void aSteadyBiasIsTakenOutFromTheFifthDay() {
    Forecast biased = steady(625, 23);
    assertThat(learn(4, biased, day -> 1).sunFactor()).isEqualTo(1);
    Frame noon =
        new ForecastJob(TROUGH).corrected(learn(5, biased, day -> 1), biased).weather().get(13);
    assertThat(noon.get(Signal.DNI_WM2)).isCloseTo(500, within(1e-3));
    assertThat(noon.get(Signal.AMBIENT_C)).isCloseTo(20, within(1e-3));
  }

  @Test
  void scatterAloneIsNoBias() {
    assertThat(learn(41, steady(500, 20), day -> day % 2 == 0 ? 0.6 : 1.4).sunFactor())
        .isEqualTo(1);
  }

  @Test
  void aCorrectionIsBoundedAndNeverMakesASkyClearerThanClear() {
    ForecastState state = learn(10, steady(100, 20), day -> 1);
    assertThat(state.sunFactor()).isEqualTo(1.4);
    Frame noon = new ForecastJob(TROUGH).corrected(state, steady(900, 20)).weather().get(13);
    assertThat(noon.get(Signal.DNI_WM2)).isBetween(900.0, 1100.0);
  }

  @Test
  void aCoveredSensorTeachesNothing() {
    assertThat(learn(10, steady(500, 20), day -> 0).sunFactor()).isEqualTo(1);
  }

  @Test
  void aStaleForecastIsReportedAfterItsAgeAndTheNextOneEndsThat() {
    PlantSettings live = TROUGH.toBuilder().clock(PlantClock.WALL).build();
    Stepper<PlanningState> plant = new Stepper<>(PlanningStep::new, null);
    plant.accept(new LogEntry(START_MS, SettingsInForce.of(live)));
    List<String> reports = new ArrayList<>();
    // The service is stopped from minute 800 to minute 2000, and fetches a minute after it starts.
    for (int minute = 0; minute < 2100; minute = minute == 800 ? 2000 : minute + 1) {
      long nowMs = START_MS + minute * 60_000L;
      Event event =
          List.of(10, 790, 2001).contains(minute)
              ? new Forecast(nowMs, List.of(weather(nowMs, 0, 20)), List.of())
              : new Tick();
      for (Output output : plant.accept(new LogEntry(nowMs, event))) {
        if (output instanceof Feedback fed && fed.event() instanceof ConditionReport report) {
          reports.add(minute + " " + report.kind().key() + " " + report.present());
        }
      }
    }
    assertThat(reports).containsExactly("733 stale-forecast true", "790 stale-forecast false");
  }
}
