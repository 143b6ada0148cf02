package io.heliostream.weather;

import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where and how often forecasts are fetched.
 *
 * @param url replaces the provider's hosts
 * @param apiKey of a paid plan; without one the free service is used
 */
public record WeatherSettings(@Nullable URI url, @Nullable String apiKey, Duration interval) {
  /** The weather service's name in health and metrics. */
  public static final String ENDPOINT = "weather";

  /** The licence wants this, with a link, wherever the data are shown. */
  public static final String CREDIT =
      "Weather data by Open-Meteo.com (CC BY 4.0), with dust from the Copernicus Atmosphere"
          + " Monitoring Service (CAMS)";

  public static final String CREDIT_URL = "https://open-meteo.com/";

  /** The credit, and for the free service its terms. */
  public String notice() {
    return CREDIT
        + ": "
        + CREDIT_URL
        + (apiKey == null
            ? " Its free service is not for commercial use; a commercial plant needs weather.api_key."
            : "");
  }

  boolean usesFreeService() {
    return url == null && apiKey == null;
  }

  @Override
  public String toString() {
    return "open-meteo every " + interval;
  }
}
