package io.heliostream.settings;

/**
 * Says that the service fetches a plant's weather forecast.
 *
 * @param staleAfterMs the age at which the newest forecast raises an alarm
 * @param correctBias whether the plant's own sensors correct the forecast
 */
public record ForecastSettings(long staleAfterMs, boolean correctBias) {}
