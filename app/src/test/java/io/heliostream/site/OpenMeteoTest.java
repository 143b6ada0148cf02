package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.Forecast;
import io.heliostream.signal.Frame;
import io.heliostream.testing.HttpStandIn;
import io.heliostream.weather.ForecastFetcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the site file's {@code weather} to forecast events, against a stand-in for Open-Meteo. */
class OpenMeteoTest {
  private static final long MINUTE_MS = 60_000;
  private static final long WALL_MS = Instant.parse("2026-06-20T08:10:00Z").toEpochMilli();
  private static final String KEY = "hunter2";

  /** In local time and km/h, which is not what was asked for. */
  private static final String WEATHER =
      """
      {"utc_offset_seconds":7200,"hourly_units":{"time":"iso8601","wind_speed_10m":"km/h"},
       "hourly":{"time":["2026-06-20T10:00","2026-06-20T11:00","2026-06-20T12:00","2026-06-20T13:00"],
        "temperature_2m":[27,29,null,null],"shortwave_radiation":[798,907,950,null],
        "direct_normal_irradiance":[830,858,null,null],"wind_speed_10m":[18,36,null,null],
        "precipitation":[0,1.5,null,null]}}
      """;

  /** 08:00 and 09:00 UTC. */
  private static final String DUST =
      "{\"utc_offset_seconds\":7200,\"hourly\":{\"time\":[1781942400,1781946000],\"pm10\":[40,60]}}";

  @TempDir Path folder;
  private HttpStandIn service;
  private ForecastFetcher fetcher;
  private long nowMs;

  @BeforeEach
  void start() throws IOException {
    service = new HttpStandIn();
    answer(HttpStandIn.Response.of(200, WEATHER), HttpStandIn.Response.of(200, DUST));
    Site site =
        SiteFile.read(
            Files.writeString(
                folder.resolve("site.yaml"),
                """
                weather: {provider: open-meteo, url: '%s', api_key: %s}
                plants:
                - {id: a, location: {latitude: 37.091, longitude: -2.358, zone: UTC}}
                - {id: b, location: {latitude: 37.093, longitude: -2.361, zone: UTC}}
                - {id: c, location: {latitude: 55.5, longitude: 12.1, zone: UTC}}
                """
                    .formatted(service.url("/"), KEY)));
    assertThat(site.toString()).doesNotContain(KEY);
    fetcher =
        new ForecastFetcher(
            Objects.requireNonNull(site.weather()), site.settingsById().values(), () -> nowMs);
  }

  @AfterEach
  void stop() {
    service.close();
  }

  private void answer(HttpStandIn.Response weather, HttpStandIn.Response dust) {
    service.answer(uri -> uri.getPath().equals("/v1/forecast") ? weather : dust);
  }

  private Map<String, Forecast> fetchAfter(long ms) throws InterruptedException {
    nowMs += ms;
    return fetcher.fetchNext(WALL_MS);
  }

  private List<String> hoursOf(String plant, long afterMs) throws InterruptedException {
    return Objects.requireNonNull(fetchAfter(afterMs).get(plant)).weather().stream()
        .map(Frame::toString)
        .toList();
  }

  @Test
  void meansMoveToTheMiddleOfTheirHourAndANullIsNoZero() throws InterruptedException {
    assertThat(hoursOf("a", 0))
        .containsExactly(
            "2026-06-20T07:30:00Z {dni_wm2=830.0, ghi_wm2=798.0, ambient_c=27.0, wind_ms=5.0, rain_mm=0.0, dust_ugm3=40.0}",
            "2026-06-20T08:30:00Z {dni_wm2=858.0, ghi_wm2=907.0, ambient_c=28.0, wind_ms=7.5, rain_mm=1.5, dust_ugm3=50.0}",
            "2026-06-20T09:30:00Z {ghi_wm2=950.0}");
    assertThat(service.calls("/v1/forecast").get(0).uri().getQuery())
        .contains("latitude=37.09&longitude=-2.36", "wind_speed_unit=ms", "apikey=" + KEY);
  }

  @Test
  void plantsAtOnePlaceShareARequestEachHourAndDustIsFetchedLessOften()
      throws InterruptedException {
    assertThat(fetchAfter(0)).containsOnlyKeys("a", "b");
    assertThat(fetchAfter(0)).containsOnlyKeys("c");
    assertThat(fetchAfter(59 * MINUTE_MS)).isEmpty();
    assertThat(hoursOf("b", MINUTE_MS).get(0)).contains("dust_ugm3");
    assertThat(service.calls("/v1/forecast")).hasSize(3);
    assertThat(service.calls("/v1/air-quality")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "400|{\"error\":true,\"reason\":\"The key hunter2 is wrong\"}|HTTP 400 (The key *** is wrong)",
        "503|<html>|HTTP 503",
        "200|{\"hourly\":{\"time\":[Unexpected error|cut off",
        "200|{\"hourly\":{\"time\":[\"soon\"]}}|not a forecast",
        "200|[]|no irradiance",
        "200|{\"hourly\":{\"time\":[1781946000],\"shortwave_radiation\":[null]}}|no irradiance"
      })
  void aFailureReplacesNoForecastAndIsTriedAgain(int status, String body, String words)
      throws InterruptedException {
    answer(HttpStandIn.Response.of(status, body), HttpStandIn.Response.of(200, DUST));
    assertThat(fetchAfter(0)).isEmpty();
    assertThat(fetcher.state().failing()).isTrue();
    assertThat(fetcher.state().detail()).contains(words);
    answer(HttpStandIn.Response.of(200, WEATHER), HttpStandIn.Response.of(200, DUST));
    assertThat(fetchAfter(4999)).isEmpty();
    assertThat(fetchAfter(1)).containsOnlyKeys("c");
    assertThat(fetchAfter(0)).containsOnlyKeys("a", "b");
    assertThat(fetcher.state().failing()).isFalse();
  }

  @Test
  void aRateLimitPausesEveryPlaceAndThePausesGrow() throws InterruptedException {
    answer(HttpStandIn.Response.of(429, "{}"), HttpStandIn.Response.of(429, "{}"));
    List<Integer> askedMin = new ArrayList<>();
    for (int minute = 0; minute < 100; minute++) {
      fetchAfter(MINUTE_MS);
      if (service.calls("/").size() > askedMin.size()) {
        askedMin.add(minute);
      }
    }
    // Waits of 5 s doubled each time, but at least a minute and at most 30.
    assertThat(askedMin).containsExactly(0, 1, 2, 3, 4, 6, 9, 15, 26, 48, 78);
  }

  @Test
  void theSunComesEvenIfTheDustDoesNot() throws InterruptedException {
    answer(HttpStandIn.Response.of(200, WEATHER), HttpStandIn.Response.of(404, ""));
    assertThat(hoursOf("a", 0)).hasSize(3).noneMatch(hour -> hour.contains("dust"));
    assertThat(fetcher.state().detail()).contains("no dust: it answers HTTP 404");
  }
}
