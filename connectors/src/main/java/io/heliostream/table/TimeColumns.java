package io.heliostream.table;

import java.util.stream.IntStream;

/** The columns that together give a row's time; {@link Header#ABSENT} where there is none. */
record TimeColumns(
    int time,
    int date,
    int year,
    int month,
    int day,
    int dayOfYear,
    int hour,
    int minute,
    int second,
    int offset,
    TimeSpelling spelling) {

  boolean hasDateParts() {
    return dayOfYear >= 0 || (month >= 0 && day >= 0);
  }

  boolean isComplete() {
    return time >= 0 || date >= 0 || hasDateParts();
  }

  boolean lacksYear() {
    return spelling.lacksYear();
  }

  /** The column to show in a message. */
  int main() {
    return IntStream.of(date, time, year, month, dayOfYear)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(Header.ABSENT);
  }

  /** Those that there are, in the order in which a time is written. */
  IntStream columns() {
    return IntStream.of(date, year, month, day, dayOfYear, time, hour, minute, second, offset)
        .filter(column -> column >= 0);
  }

  TimeColumns spelled(TimeSpelling other) {
    return new TimeColumns(
        time, date, year, month, day, dayOfYear, hour, minute, second, offset, other);
  }

  static TimeColumns of(int date, int time) {
    int none = Header.ABSENT;
    return new TimeColumns(
        time, date, none, none, none, none, none, none, none, none, TimeSpelling.USUAL);
  }
}
