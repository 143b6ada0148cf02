package io.heliostream.site;

import io.heliostream.condition.Priority;
import io.heliostream.notify.Webhook;
import io.heliostream.notify.WebhookFormat;
import io.heliostream.settings.ForecastSettings;
import io.heliostream.settings.PlantSettings;
import io.heliostream.weather.WeatherSettings;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The site's {@code notify} and {@code weather}. No message quotes an address, a token or a key.
 */
final class EndpointKeys {
  private static final int MAX_WEBHOOKS = 20;
  private static final int MAX_PORT = 65_535;
  private static final int DAY_MIN = 24 * 60;
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_-]{1,32}");
  private static final Pattern TOKEN = Pattern.compile("[!-~]{1,4000}");

  private EndpointKeys() {}

  static List<Webhook> webhooks(Section top, List<Plant> plants) {
    List<Value> items = items(top, "notify");
    if (items.size() > MAX_WEBHOOKS) {
      throw top.get("notify").error("has over " + MAX_WEBHOOKS + " receivers.");
    }
    List<String> ids = plants.stream().map(Plant::id).toList();
    List<Webhook> webhooks = new ArrayList<>();
    for (Value item : items) {
      Webhook webhook = webhook(item.section(), String.valueOf(webhooks.size() + 1), ids);
      if (webhooks.stream().anyMatch(earlier -> earlier.name().equals(webhook.name()))) {
        throw item.error("has the name of an earlier receiver. Give each its own.");
      }
      webhooks.add(webhook);
    }
    return List.copyOf(webhooks);
  }

  private static Webhook webhook(Section keys, String position, List<String> ids) {
    keys.only(
        "webhook",
        "webhook_file",
        "format",
        "min_priority",
        "plants",
        "repeat_min",
        "token",
        "token_file",
        "name");
    String name = keys.text("name", position);
    if (!NAME.matcher(name).matches()) {
      throw keys.get("name").error("must be up to 32 letters, digits, hyphens and underscores.");
    }
    URI url =
        url(keys, "webhook", secret(keys, "webhook").orElseGet(() -> keys.get("webhook").text()));
    return new Webhook(
        name,
        url,
        authorization(keys, url),
        keys.find("format")
            .map(value -> value.choice(WebhookFormat.class))
            .orElse(WebhookFormat.usualAt(url)),
        keys.find("min_priority").map(value -> value.choice(Priority.class)).orElse(Priority.HIGH),
        items(keys, "plants").stream()
            .map(id -> id.choice(ids, Function.identity()))
            .collect(Collectors.toUnmodifiableSet()),
        minutes(keys.number("repeat_min", 0, DAY_MIN, 10)));
  }

  /** Java's client ignores a login in the address, so it is put in the header here. */
  private static @Nullable String authorization(Section keys, URI url) {
    Optional<String> token = token(keys, "token");
    if (token.isPresent() || url.getUserInfo() == null) {
      return token.map(text -> "Bearer " + text).orElse(null);
    }
    return "Basic "
        + Base64.getEncoder().encodeToString(url.getUserInfo().getBytes(StandardCharsets.UTF_8));
  }

  static @Nullable WeatherSettings weather(Section top) {
    if (!top.has("weather")) {
      return null;
    }
    Section keys = weatherKeys(top);
    keys.get("provider").choice(List.of("open-meteo"), Function.identity());
    URI url = keys.find("url").map(value -> url(keys, "url", value.text())).orElse(null);
    if (url != null
        && (url.getQuery() != null || url.getFragment() != null || url.getUserInfo() != null)) {
      throw keys.get("url")
          .error("must hold a host and a path and no more. A key goes in api_key.");
    }
    return new WeatherSettings(url, token(keys, "api_key").orElse(null), interval(keys));
  }

  /** What a plant's logic must know of the site's forecast. */
  static PlantSettings withForecast(Section top, PlantSettings settings) {
    if (!top.has("weather")) {
      return settings;
    }
    Section keys = weatherKeys(top);
    Duration staleAfter = minutes(60 * keys.number("stale_after_h", 0.05, 7 * 24, 12));
    if (staleAfter.compareTo(interval(keys)) <= 0) {
      throw keys.error(
          "would be stale before it is fetched again. Make stale_after_h longer than interval_min.");
    }
    return settings.toBuilder()
        .forecast(new ForecastSettings(staleAfter.toMillis(), keys.flag("correct_bias", true)))
        .build();
  }

  private static Section weatherKeys(Section top) {
    return top.sectionOrEmpty("weather")
        .only(
            "provider",
            "url",
            "api_key",
            "api_key_file",
            "interval_min",
            "stale_after_h",
            "correct_bias");
  }

  /**
   * The provider's models are renewed hourly at best. A server of one's own may be asked sooner.
   */
  private static Duration interval(Section keys) {
    return minutes(keys.number("interval_min", keys.has("url") ? 1 : 15, DAY_MIN, 60));
  }

  private static Duration minutes(double minutes) {
    return Duration.ofMillis(Math.round(minutes * 60_000));
  }

  private static List<Value> items(Section keys, String key) {
    return keys.find(key)
        .map(value -> value.isList() ? value.list() : List.of(value))
        .orElse(List.of());
  }

  private static URI url(Section keys, String key, String text) {
    try {
      URI url = new URI(text);
      if (List.of("http", "https").contains(String.valueOf(url.getScheme()))
          && url.getHost() != null
          && url.getPort() <= MAX_PORT) {
        return url;
      }
    } catch (URISyntaxException e) {
      // Refused below, without the exception's quotation.
    }
    throw keys.error("has a `" + key + "` that is not an address. Write https://HOST/PATH.");
  }

  private static Optional<String> token(Section keys, String key) {
    Optional<String> token = secret(keys, key);
    if (token.isPresent() && !TOKEN.matcher(token.get()).matches()) {
      throw keys.error(
          "has a `"
              + key
              + "` that is empty, or is not one word of plain text. Check where it comes from.");
    }
    return token;
  }

  /** From the key, or from the file that its twin names. */
  private static Optional<String> secret(Section keys, String key) {
    if (keys.has(key) && keys.has(key + "_file")) {
      throw keys.get(key + "_file").error("and " + key + " are both given. Keep one.");
    }
    return keys.find(key)
        .map(Value::text)
        .or(() -> keys.find(key + "_file").map(BrokerKeys::firstLine))
        .map(String::strip);
  }
}
