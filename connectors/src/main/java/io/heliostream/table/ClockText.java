package io.heliostream.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a time of day, and the names of zones. */
final class ClockText {
  static final long DAY_MS = 86_400_000;

  private static final Pattern CLOCK =
      Pattern.compile(
          "(\\d\\d?):([0-5]\\d)(?::([0-5]\\d)(?:[.,](\\d{1,9}))?)?[ \u00a0\u202f]*(?:([AaPp])\\.? ?[Mm]\\.?)? *(.*)");
  private static final Pattern OFFSET =
      Pattern.compile("(?:UTC|GMT|Z)? ?(?:([+-])(\\d\\d?)(?::?([0-5]\\d))?)?(?: ?UTC|\\[.*\\])?");
  private static final Pattern ZONE_IN_HEADING =
      Pattern.compile(
          "(?<![A-Z])((?:UTC|GMT)(?: ?[+-]\\d\\d?(?::?\\d\\d)?)?|[ECMPH]ST|[EMP]DT|CES?T|MES?Z)(?![A-Z])");
  private static final Pattern PLACE = Pattern.compile("[A-Z][a-z]+(/[A-Z][A-Za-z_-]+){1,2}");

  /** CST is left to the heading of a MIDC file: elsewhere it may be China's. */
  private static final Map<String, Integer> HOURS_BY_NAME =
      Map.ofEntries(
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("MEZ", 1),
          Map.entry("MESZ", 2),
          Map.entry("EET", 2),
          Map.entry("EEST", 3),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7),
          Map.entry("HST", -10));

  /** A time of day, up to 24:00, and whatever followed it. */
  record Clock(long ms, String suffix) {}

  private ClockText() {}

  static Optional<Clock> clock(String text) {
    // Nearly every row is written 10:00:00 or 10:00:00Z, and the pattern is slow.
    if ((text.length() == 8 || (text.length() == 9 && text.charAt(8) == 'Z'))
        && text.charAt(2) == ':'
        && text.charAt(5) == ':') {
      int hour = twoDigits(text, 0);
      int minute = twoDigits(text, 3);
      int second = twoDigits(text, 6);
      if (hour < 24 && minute < 60 && second < 60) {
        return Optional.of(
            new Clock(1000L * (hour * 3600 + minute * 60 + second), text.substring(8)));
      }
    }
    Matcher parts = CLOCK.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int hour = Integer.parseInt(parts.group(1));
    if (parts.group(5) != null) {
      if (hour > 12) {
        return Optional.empty();
      }
      hour = hour % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    long seconds =
        hour * 3600L
            + Integer.parseInt(parts.group(2)) * 60L
            + (parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
    long ms =
        seconds * 1000
            + (parts.group(4) == null
                ? 0
                : Math.round(Double.parseDouble("0." + parts.group(4)) * 1000));
    return ms <= DAY_MS ? Optional.of(new Clock(ms, parts.group(6))) : Optional.empty();
  }

  /** 100 for anything but two digits. */
  private static int twoDigits(String text, int at) {
    int tens = text.charAt(at) - '0';
    int ones = text.charAt(at + 1) - '0';
    return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : 100;
  }

  static Optional<ZoneOffset> offset(String text) {
    String name = text.toUpperCase(Locale.ROOT).replace('\u2212', '-');
    Matcher parts = OFFSET.matcher(name);
    if (name.isEmpty() || !parts.matches()) {
      return Optional.ofNullable(HOURS_BY_NAME.get(name)).map(ZoneOffset::ofHours);
    }
    if (parts.group(1) == null) {
      return name.startsWith("[") ? Optional.empty() : Optional.of(ZoneOffset.UTC);
    }
    int minutes =
        Integer.parseInt(parts.group(2)) * 60
            + (parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
    return minutes > 14 * 60
        ? Optional.empty()
        : Optional.of(ZoneOffset.ofTotalSeconds(minutes * (parts.group(1).equals("-") ? -60 : 60)));
  }

  /** An offset by itself, which may also be a number of hours such as 1 or 5.5. */
  static Optional<ZoneOffset> fixedOffset(String text) {
    double hours =
        NumberParser.plain(
            text.replace(',', '.')
                .replaceFirst("^(UTC|GMT) ?", "")
                .replaceFirst(" ?h(ours?)?$", ""));
    return Math.abs(hours) <= 14
        ? Optional.of(ZoneOffset.ofTotalSeconds((int) Math.round(hours * 3600)))
        : offset(text);
  }

  /** A place such as Europe/Madrid anywhere in the text. */
  static Optional<ZoneId> place(String text) {
    return PLACE
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(ZoneId.getAvailableZoneIds()::contains)
        .findFirst()
        .map(ZoneId::of);
  }

  /** The zone of a heading such as "Time (UTC+1)", "MST" or "Time (Europe/Madrid)". */
  static Optional<ZoneId> zoneInHeading(String heading) {
    // "CET/CEST" names a zone with summer time.
    return heading.matches(".*(CET/CEST|MEZ/MESZ).*")
        ? Optional.of(ZoneId.of("Europe/Berlin"))
        : place(heading).or(() -> offsetInHeading(heading));
  }

  private static Optional<ZoneOffset> offsetInHeading(String heading) {
    if (heading.equalsIgnoreCase("CST")) {
      return Optional.of(ZoneOffset.ofHours(-6));
    }
    Matcher zone = ZONE_IN_HEADING.matcher(heading.toUpperCase(Locale.ROOT).replace('\u2212', '-'));
    return zone.find() ? offset(zone.group(1)) : Optional.empty();
  }

  /** A spreadsheet's days in milliseconds, without the error of their last decimal. */
  static long daysToMs(double days, int decimals) {
    double ms = days * DAY_MS;
    double errorMs = Math.max(5, Math.min(30_000, 0.5 * DAY_MS / Math.pow(10, decimals)));
    for (long stepMs : new long[] {60_000, 10_000, 1000}) {
      long rounded = Math.round(ms / stepMs) * stepMs;
      if (Math.abs(ms - rounded) <= errorMs) {
        return rounded;
      }
    }
    return Math.round(ms);
  }
}
