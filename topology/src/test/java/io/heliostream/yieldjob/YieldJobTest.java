package io.heliostream.yieldjob;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.Forecast;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.format.StoredJson;
import io.heliostream.job.Conditions;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.markov.Climatology;
import io.heliostream.markov.Quantity;
import io.heliostream.output.YieldToDate;
import io.heliostream.output.YieldToDate.Span;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.YieldSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.step.PlanningState;
import io.heliostream.step.PlanningStep;
import io.heliostream.step.Stepper;
import io.heliostream.testing.Fields;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class YieldJobTest {
  private static final long STEP_MS = 15 * 60_000;

  private YieldJob job = new YieldJob(settings(Quantity.ELECTRICITY));
  private YieldState state = job.start();
  private Conditions conditions = Conditions.NONE;
  private YieldToDate latest;

  @Test
  void heatIsSetAgainstExpectedHeatOverTheHoursThatHadReadings() {
    Frame running =
        Frame.empty(0).with(Signal.FLOW_M3H, 20).with(Signal.INLET_C, 50).with(Signal.OUTLET_C, 90);
    feed("2023-06-01T06:00", 2, running);
    feed("2023-06-01T12:00", 3, running);
    // 20 m3/h of 30% glycol, about 3.95 MJ/m3K, raised by 40 K, for 5 hours
    assertEquals(20 * 3.95 * 40 / 3600 * 5, latest.day().actual(), 0.1);
    assertEquals(3 * 5, latest.day().expected());
    assertEquals(5, latest.day().hours());
    assertEquals("heat", latest.basis());
  }

  @Test
  void aMeterTakesOverAndTheBooksCloseWithTheYear() {
    feed("2023-12-30T00:00", 48, meter(0.2));
    assertEquals("meter", latest.basis());
    assertEquals(LocalDate.of(2023, 12, 31), latest.date());
    assertEquals(new Span(19.2, 24, 16.310, 24), latest.day());
    assertEquals(48 - 1.2816 * Math.sqrt(2 * 36), latest.year().p90(), 1e-3);
    feed("2024-01-01T00:00", 1, meter(0.2));
    assertEquals(0.8, latest.year().actual(), "the repeated reading counts once");
  }

  @Test
  void redundantMetersCountOnceWhetherTheyComeTogetherOrApart() {
    Stepper<PlanningState> plant = new Stepper<>(PlanningStep::new, null);
    long startMs = OffsetDateTime.parse("2023-06-01T06:00+01:00").toInstant().toEpochMilli();
    plant.accept(new LogEntry(startMs, SettingsInForce.of(settings(Quantity.ELECTRICITY))));
    for (int step = 0; step <= 8; step++) {
      long timeMs = startMs + step * STEP_MS;
      List<Map<Integer, Double>> messages =
          step % 2 == 0 ? List.of(Map.of(0, 0.1, 1, 0.3)) : List.of(Map.of(0, 0.2), Map.of(1, 0.2));
      for (Map<Integer, Double> meters : messages) {
        Reading reading = new Reading(timeMs++, Map.of(), null, Map.of(Signal.ENERGY_MWH, meters));
        plant.accept(new LogEntry(timeMs, reading)).stream()
            .filter(YieldToDate.class::isInstance)
            .forEach(output -> latest = (YieldToDate) output);
      }
    }
    // The first reading only marks the start.
    assertEquals(8 * 0.2, latest.day().actual(), 1e-9);
  }

  @Test
  void aWeekFarBelowTheWeatherRaisesAnAlarmThatRecoveryClears() {
    feed("2023-06-01T00:00", 6 * 24, meter(0.1));
    assertFalse(conditions.has(AlarmKind.LOW_YIELD, ""));
    feed("2023-06-07T00:00", 24, meter(0.1));
    assertTrue(conditions.has(AlarmKind.LOW_YIELD, ""));
    feed("2023-06-08T00:00", 5 * 24, meter(0.5));
    assertFalse(conditions.has(AlarmKind.LOW_YIELD, ""));
  }

  @Test
  void aModelOfAnotherQuantityStartsNewBooks() {
    feed("2023-06-01T00:00", 2, meter(0.2));
    PlantSettings sunshine = settings(Quantity.DNI);
    job = new YieldJob(sunshine);
    state = job.onEvent(state, new SettingsInForce("new", sunshine), Outbox.at(0));
    feed("2023-06-01T10:00", 2, meter(0.2).with(Signal.DNI_WM2, 700));
    assertEquals(1.4, latest.year().actual());
    assertEquals("kWh/m2", latest.unit());
  }

  @Test
  void aPlantWithoutAModelDoesNothing() {
    job = new YieldJob(PlantSettings.builder("plant", Fields.SOLROD_LOCATION).build());
    assertSame(
        state, job.onMinute(job.onCycle(state, Cycle.of(meter(1)), Outbox.at(0)), Outbox.at(0)));
  }

  /** The same values every quarter of an hour, from a local standard time to both ends. */
  private void feed(String from, int hours, Frame values) {
    long startMs = OffsetDateTime.parse(from + "+01:00").toInstant().toEpochMilli();
    for (int step = 0; step <= 4 * hours; step++) {
      Frame frame = values.at(startMs + step * STEP_MS);
      Outbox out = new Outbox(frame.timeMs(), Forecast.NONE, conditions);
      state =
          job.onMinute(
              job.onCycle(job.onEvent(state, Reading.of(frame), out), Cycle.of(frame), out), out);
      state = StoredJson.read(StoredJson.write(state), YieldState.class);
      conditions = out.conditions();
      out.outputs().forEach(output -> latest = (YieldToDate) output);
    }
  }

  private static Frame meter(double mwh) {
    return Frame.empty(0).with(Signal.ENERGY_MWH, mwh);
  }

  /** Expects 1 an hour from 3 MWh of heat, in independent days with a standard deviation of 6. */
  private static PlantSettings settings(Quantity quantity) {
    Climatology climatology =
        new Climatology(
            quantity, everyHour(1), everyHour(3), filled(12, 6), 1, 1, new double[12][0]);
    return PlantSettings.builder("plant", Fields.SOLROD_LOCATION)
        .field(Fields.SOLROD)
        .yieldModel(new YieldSettings(climatology))
        .build();
  }

  private static double[][] everyHour(double value) {
    return Stream.generate(() -> filled(24, value)).limit(12).toArray(double[][]::new);
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
