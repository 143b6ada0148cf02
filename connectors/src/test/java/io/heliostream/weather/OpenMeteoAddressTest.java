package io.heliostream.weather;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The addresses are only built here, never called. */
class OpenMeteoAddressTest {
  private static final OpenMeteo.Place PLACE = new OpenMeteo.Place(-3120, 13680);

  @Test
  void aKeyChoosesTheHostsForCustomers() {
    OpenMeteo free = new OpenMeteo(new WeatherSettings(null, null, Duration.ofHours(1)));
    OpenMeteo paid = new OpenMeteo(new WeatherSettings(null, "a&b", Duration.ofHours(1)));
    assertThat(free.weatherAddress(PLACE).toString())
        .startsWith("https://api.open-meteo.com/v1/forecast?latitude=-31.20&longitude=136.80&")
        .doesNotContain("apikey");
    assertThat(paid.dustAddress(PLACE).toString())
        .startsWith("https://customer-air-quality-api.open-meteo.com/v1/air-quality?")
        .contains("hourly=pm10&")
        .endsWith("&apikey=a%26b");
  }

  @Test
  void aUrlMayNameTheServerOrItsForecast() {
    for (String url :
        List.of("http://h/x", "http://h/x/", "http://h/x/v1", "http://h/x/v1/forecast")) {
      OpenMeteo own =
          new OpenMeteo(new WeatherSettings(URI.create(url), null, Duration.ofHours(1)));
      assertThat(own.dustAddress(PLACE).toString()).startsWith("http://h/x/v1/air-quality?");
    }
  }
}
