package io.heliostream.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.ConditionReport;
import io.heliostream.event.Event;
import io.heliostream.event.Forecast;
import io.heliostream.event.LogEntry;
import io.heliostream.event.OperatorAction;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.event.Tick;
import io.heliostream.settings.PlantClock;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Plants;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StoredJsonTest {
  record Signals(Signal one, Map<Signal, Double> many) {}

  private static String text(Object record) {
    return new String(StoredJson.write(record), StandardCharsets.UTF_8);
  }

  @Test
  void aReadingIsStoredInItsReleasedForm() {
    LogEntry entry =
        new LogEntry(
            2,
            new Reading(
                1, Map.of(Signal.FLOW_M3H, 21.5, Signal.INLET_C, Double.NaN), Map.of(3, 90.0)));
    assertThat(text(entry))
        .isEqualTo(
            "{\"v\":1,\"received_ms\":2,\"event\":{\"type\":\"reading\",\"time_ms\":1,\"values\":{\"inlet_c\":\"NaN\",\"flow_m3h\":21.5},\"rows_c\":{\"3\":90.0}}}");
    assertThat(StoredJson.read(StoredJson.write(entry), LogEntry.class)).isEqualTo(entry);
  }

  @Test
  void everySignalIsStoredUnderItsKey() {
    for (Signal signal : Signal.ALL) {
      Signals signals = new Signals(signal, Map.of(signal, 1.0));
      assertThat(text(signals))
          .isEqualTo("{\"v\":1,\"one\":\"%s\",\"many\":{\"%1$s\":1.0}}".formatted(signal.key()));
      assertThat(StoredJson.read(StoredJson.write(signals), Signals.class)).isEqualTo(signals);
    }
  }

  @Test
  void everyKindOfEventComesBackAsItWent() {
    LocalDate date = LocalDate.of(2023, 6, 1);
    List<Event> events =
        List.of(
            new Tick(),
            Plants.reading(0).event(),
            new CleanlinessReading(1, List.of(0.9, Double.NaN)),
            new Forecast(
                1,
                List.of(Plants.frame(0)),
                List.of(
                    new Forecast.SoilingDay(
                        date, List.of(new Forecast.SoilingOutcome(1, 0.01, 0))))),
            new ConditionReport(AlarmKind.MODEL_DRIFT, "", true, "text"),
            new OperatorAction.Acknowledge(1, "a", AlarmKind.FROST, ""),
            new OperatorAction.Shelve(1, "a", AlarmKind.STALE_INPUT, "", 5),
            new OperatorAction.SetSetpoint(1, "a", 90),
            new OperatorAction.SetAuthority(1, "a", true),
            new OperatorAction.Prbs(1, "a", 5),
            new OperatorAction.Cleaned(1, "a", List.of(2)),
            new OperatorAction.Trucks(1, "a", date, 1),
            new OperatorAction.RollBack(1, "a"));
    for (Event event : events) {
      assertThat(StoredJson.read(StoredJson.write(new LogEntry(0, event)), LogEntry.class).event())
          .isEqualTo(event);
    }
  }

  @Test
  void settingsKeepTheirDigestOverARoundTrip() {
    SettingsInForce read =
        (SettingsInForce)
            StoredJson.read(
                    StoredJson.write(Plants.inForce(Plants.solrod(PlantClock.WALL))),
                    LogEntry.class)
                .event();
    assertThat(StoredJson.digest(read.settings())).isEqualTo(read.digest());
  }

  @Test
  void aLaterReleasesValueIsRefusedAndNotSkipped() {
    assertThatThrownBy(
            () ->
                StoredJson.read(
                    "{\"v\":3,\"a\":1}".getBytes(StandardCharsets.UTF_8), LogEntry.class))
        .isInstanceOf(NewerFormatException.class)
        .hasMessageContaining("upgrade");
    assertThatThrownBy(
            () -> StoredJson.read("{\"a\":1}".getBytes(StandardCharsets.UTF_8), LogEntry.class))
        .isInstanceOf(UncheckedIOException.class);
  }
}
