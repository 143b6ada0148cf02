package io.heliostream.weather;

import io.heliostream.endpoint.EndpointException;
import io.heliostream.endpoint.HttpCall;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.JsonPayload;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;

/** Open-Meteo's forecast and air quality APIs. */
final class OpenMeteo {
  static final int TOO_MANY_REQUESTS = 429;

  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  private static final int LONGEST_REASON = 200;

  /** A place to the hundredth of a degree, about a kilometre, which is finer than any model. */
  record Place(long latitudeCentideg, long longitudeCentideg) {
    static Place of(Location location) {
      return new Place(
          Math.round(location.latitudeDeg() * 100), Math.round(location.longitudeDeg() * 100));
    }
  }

  private final WeatherSettings settings;

  OpenMeteo(WeatherSettings settings) {
    this.settings = settings;
  }

  /** Under ten variables and two weeks, so it counts as one call. */
  HourlySeries weather(Place place, long nowMs) throws EndpointException, InterruptedException {
    HourlySeries series = get(weatherAddress(place));
    if (!series.hasFrom(nowMs, hour -> hour.has(Signal.GHI_WM2) || hour.has(Signal.DNI_WM2))) {
      throw new EndpointException("its answer has no irradiance for the hours ahead");
    }
    return series;
  }

  HourlySeries dust(Place place) throws EndpointException, InterruptedException {
    return get(dustAddress(place));
  }

  URI weatherAddress(Place place) {
    String variables = HourlySeries.variables(signal -> signal != Signal.DUST_UGM3);
    return address("api", "forecast", place, variables + "&wind_speed_unit=ms&forecast_days=8");
  }

  URI dustAddress(Place place) {
    String variables = HourlySeries.variables(signal -> signal == Signal.DUST_UGM3);
    return address("air-quality-api", "air-quality", place, variables + "&forecast_days=5");
  }

  /** Days count from midnight GMT, so the day before is needed for a plant's whole local day. */
  private URI address(String host, String api, Place place, String hourly) {
    String key = settings.apiKey();
    String base =
        settings.url() != null
            ? settings.url().toString().replaceFirst("(/v1(/forecast)?)?/*$", "")
            : "https://" + (key == null ? "" : "customer-") + host + ".open-meteo.com";
    return URI.create(
        String.format(
            Locale.ROOT,
            "%s/v1/%s?latitude=%.2f&longitude=%.2f&hourly=%s&past_days=1&timezone=GMT%s",
            base,
            api,
            place.latitudeCentideg / 100.0,
            place.longitudeCentideg / 100.0,
            hourly,
            key == null ? "" : "&apikey=" + URLEncoder.encode(key, StandardCharsets.UTF_8)));
  }

  private HourlySeries get(URI address) throws EndpointException, InterruptedException {
    HttpCall.Answer answer = HttpCall.send(HttpRequest.newBuilder(address), TIMEOUT);
    if (!answer.isSuccess()) {
      throw new EndpointException(
          "it answers HTTP " + answer.status() + reason(answer.body()),
          answer.status(),
          answer.retryAfter());
    }
    try {
      return HourlySeries.of(JsonPayload.parse(answer.body()));
    } catch (BadPayloadException e) {
      // A fault in mid-answer leaves half the JSON, under status 200.
      throw new EndpointException("its answer is cut off, or is not a forecast");
    }
  }

  /** The server's own words, which may quote the key. */
  private String reason(byte[] body) {
    try {
      String reason = JsonPayload.parse(body).path("reason").asText().replaceAll("\\p{Cc}", " ");
      String key = settings.apiKey();
      if (key != null) {
        reason =
            reason
                .replace(key, "***")
                .replace(URLEncoder.encode(key, StandardCharsets.UTF_8), "***");
      }
      return reason.isBlank()
          ? ""
          : " (" + reason.substring(0, Math.min(reason.length(), LONGEST_REASON)) + ")";
    } catch (BadPayloadException e) {
      return "";
    }
  }
}
