package io.heliostream.app.yields;

import io.heliostream.input.BadInputException;
import io.heliostream.markov.Period;
import java.time.DateTimeException;
import java.time.MonthDay;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The flags that choose a part of the year. */
final class PeriodOptions {
  private static final Pattern MOMENT =
      Pattern.compile("(\\d\\d)-(\\d\\d)(?:[T ]([01]\\d|2[0-3])(?::00)?)?");
  private static final Pattern HOURS = Pattern.compile("([01]?\\d|2[0-3])-([01]?\\d|2[0-4])");

  @Option(
      names = "--from",
      paramLabel = "MM-DD[THH]",
      description = "The start, in local standard time (default: ${DEFAULT-VALUE}).")
  private String from = "01-01";

  @Option(
      names = "--to",
      paramLabel = "MM-DD[THH]",
      description = "The end, exclusive; it may lie in the next year (default: ${DEFAULT-VALUE}).")
  private String to = "01-01";

  @Option(
      names = "--hours",
      paramLabel = "H-H",
      description = "Count only these hours of each day, such as 10-16 or 22-2.")
  private String hours = "0-24";

  Period period() {
    int first = hourOfYear("--from", from);
    int length = Math.floorMod(hourOfYear("--to", to) - first, Period.HOURS);
    if (length == 0 && !from.substring(0, 5).equals(to.substring(0, 5))) {
      throw new BadInputException(
          "The model's year has no 29 February. Ask about the day before or after.");
    }
    Matcher daily = HOURS.matcher(hours);
    if (!daily.matches() || Integer.parseInt(daily.group(1)) == Integer.parseInt(daily.group(2))) {
      throw new BadInputException(
          "--hours is " + hours + ". Give two different hours of the day, such as 10-16.");
    }
    return new Period(
        first,
        length == 0 ? Period.HOURS : length,
        Integer.parseInt(daily.group(1)),
        Integer.parseInt(daily.group(2)));
  }

  /** Such as "the year" or "06-01 00:00 to 09-01 00:00, hours 10-16". */
  static String words(Period period) {
    String span =
        period.firstHour() == 0 && period.hours() == Period.HOURS
            ? "the year"
            : moment(period.firstHour()) + " to " + moment(period.firstHour() + period.hours());
    return period.dailyTo() - period.dailyFrom() == 24
        ? span
        : span + ", hours " + period.dailyFrom() + "-" + period.dailyTo();
  }

  private static String moment(int hour) {
    MonthDay date = Period.dateOf(hour);
    return String.format(
        Locale.ROOT, "%02d-%02d %02d:00", date.getMonthValue(), date.getDayOfMonth(), hour % 24);
  }

  private static int hourOfYear(String flag, String text) {
    String advice =
        flag
            + " is "
            + text
            + ". Give a month and day with no year, such as 06-21, or 06-21T14 with an hour.";
    Matcher moment = MOMENT.matcher(text);
    if (!moment.matches()) {
      throw new BadInputException(advice);
    }
    try {
      MonthDay date =
          MonthDay.of(Integer.parseInt(moment.group(1)), Integer.parseInt(moment.group(2)));
      return 24 * Period.dayOf(date)
          + (moment.group(3) == null ? 0 : Integer.parseInt(moment.group(3)));
    } catch (DateTimeException e) {
      throw new BadInputException(advice, e);
    }
  }
}
