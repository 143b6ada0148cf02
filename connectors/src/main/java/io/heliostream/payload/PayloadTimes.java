package io.heliostream.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantClock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.regex.Pattern;

/** Times in payloads. */
public final class PayloadTimes {
  /** How far ahead of our clock a sender's may run. */
  public static final long TOLERANCE_MS = 30_000;

  /** A device that has lost its clock counts from 1970. */
  private static final long EARLIEST_MS = Instant.parse("1980-01-01T00:00:00Z").toEpochMilli();

  private static final long LATEST_MS = Instant.parse("9999-01-01T00:00:00Z").toEpochMilli();

  /** As seconds this is the year 5138, and as milliseconds 1973, so the two cannot be confused. */
  private static final double MILLISECONDS_FROM = 1e11;

  /** A zone as C's and Go's libraries write it: +0100, perhaps after a space and before a name. */
  private static final Pattern OFFSET = Pattern.compile(" ?([+-]\\d\\d):?(\\d\\d)( [A-Z]{3,5})?$");

  /**
   * The form that most gateways send. Java's general parser costs more than the rest of a reading.
   */
  private static final Pattern IN_UTC =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{3,9})?Z");

  private PayloadTimes() {}

  /** ISO 8601 with a zone, or a count of seconds or milliseconds since 1970. */
  public static long parseMs(JsonNode value, String name) throws BadPayloadException {
    long timeMs;
    try {
      if (value.isNumber()) {
        double count = value.doubleValue();
        timeMs = Math.round(count < MILLISECONDS_FROM ? count * 1000 : count);
      } else {
        timeMs = parse(value.asText()).toInstant().toEpochMilli();
      }
    } catch (DateTimeException | ArithmeticException e) {
      throw BadPayloadException.malformed(
          name
              + " is "
              + JsonPayload.quoted(value)
              + "; write a time with its zone, like 2023-05-05T10:00:00Z.");
    }
    if (timeMs < EARLIEST_MS || timeMs > LATEST_MS) {
      throw BadPayloadException.malformed(
          name
              + " is "
              + JsonPayload.quoted(value)
              + ", which is not a plausible time. Check the sender's clock.");
    }
    return timeMs;
  }

  private static OffsetDateTime parse(String time) {
    if (IN_UTC.matcher(time).matches()) {
      int milliseconds = time.charAt(19) == '.' ? digits(time, 20, 23) : 0;
      return OffsetDateTime.of(
          digits(time, 0, 4),
          digits(time, 5, 7),
          digits(time, 8, 10),
          digits(time, 11, 13),
          digits(time, 14, 16),
          digits(time, 17, 19),
          milliseconds * 1_000_000,
          ZoneOffset.UTC);
    }
    // Java's parser takes only the extended form of ISO 8601.
    return OffsetDateTime.parse(
        OFFSET.matcher(time).replaceFirst("$1:$2").replace(" UTC", "Z").replace(' ', 'T'));
  }

  private static int digits(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }

  /** A stamp from the future would make every later reading look late. */
  static long notAhead(long timeMs, long receivedMs) throws BadPayloadException {
    if (timeMs > receivedMs + TOLERANCE_MS) {
      throw new BadPayloadException(
          Rejection.Cause.FUTURE,
          "The time "
              + Instant.ofEpochMilli(timeMs)
              + " is "
              + (timeMs - receivedMs) / 1000
              + " s in the future; the tolerance is "
              + TOLERANCE_MS / 1000
              + " s. Check the sender's clock and time zone.");
    }
    return timeMs;
  }

  /** When a value was measured: its own stamp or, for a live message with none, its arrival. */
  public static long measuredMs(JsonNode stamp, Message message, long receivedMs, PlantClock clock)
      throws BadPayloadException {
    if (!JsonPayload.isAbsent(stamp)) {
      return notAhead(parseMs(stamp, "time"), receivedMs);
    }
    if (message.retained()) {
      throw new BadPayloadException(
          Rejection.Cause.RETAINED,
          "A retained message with no time may be of any age. Add a time, or publish it unretained.");
    }
    if (clock == PlantClock.DATA) {
      throw BadPayloadException.malformed("The message has no time, which `clock: data` needs.");
    }
    return receivedMs;
  }

  static LocalDate date(JsonNode value, String name) throws BadPayloadException {
    try {
      LocalDate date = LocalDate.parse(value.asText());
      if (date.getYear() >= 1980 && date.getYear() <= 9998) {
        return date;
      }
    } catch (DateTimeException e) {
      // Refused below, like a date that is out of range.
    }
    throw BadPayloadException.malformed(
        name + " is " + JsonPayload.quoted(value) + "; write a date like 2023-05-05.");
  }
}
