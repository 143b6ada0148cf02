package io.heliostream.table;

import io.heliostream.input.BadInputException;
import io.heliostream.table.FileSettings.DateOrder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Finds out from a file's dates whether the day or the month comes first. */
final class DateOrders {
  private DateOrders() {}

  /**
   * Reads files by name, so that the order in which they are given changes nothing. Of a month of
   * daily exports, those from the 13th on show the order of the dates in them all.
   */
  static <T> List<T> readAll(
      List<Path> paths,
      FileSettings settings,
      BiFunction<Path, FileSettings, T> read,
      Function<T, Optional<DateOrder>> provenOrder) {
    List<T> files = new ArrayList<>();
    Map<Path, FileClock.UnknownOrder> undecided = new TreeMap<>();
    for (Path path : new TreeSet<>(paths)) {
      try {
        files.add(read.apply(path, settings));
      } catch (FileClock.UnknownOrder e) {
        undecided.put(path, e);
      }
    }
    List<DateOrder> orders =
        files.stream().flatMap(file -> provenOrder.apply(file).stream()).distinct().toList();
    undecided.forEach(
        (path, unknown) -> {
          if (orders.size() != 1) {
            throw new BadInputException(String.valueOf(unknown.getMessage()), unknown);
          }
          files.add(read.apply(path, settings.withDateOrder(orders.get(0))));
        });
    return files;
  }

  /**
   * The only order that makes every date valid or, failing that, the only one in which readings
   * taken through the day go on to the very next day.
   *
   * @param dates the date of each row
   */
  static Optional<DateOrder> settle(Iterator<String> dates) {
    Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
    Set<DateOrder> unbroken = EnumSet.allOf(DateOrder.class);
    Map<DateOrder, LocalDate> before = Map.of();
    String last = "";
    boolean severalADay = false;
    boolean ordersDiffer = false;
    while (dates.hasNext() && possible.size() > 1) {
      String text = dates.next();
      severalADay |= text.equals(last) && !text.isEmpty();
      Map<DateOrder, LocalDate> meanings = text.equals(last) ? Map.of() : DateText.meanings(text);
      last = text;
      if (!meanings.isEmpty()) {
        possible.retainAll(meanings.keySet());
        ordersDiffer |= possible.stream().map(meanings::get).distinct().count() > 1;
        before.forEach(
            (order, date) -> {
              if (Math.abs(ChronoUnit.DAYS.between(date, meanings.getOrDefault(order, date))) > 1) {
                unbroken.remove(order);
              }
            });
        before = meanings;
      }
    }
    if (possible.size() == 1 || !ordersDiffer) {
      return possible.stream().findFirst();
    }
    unbroken.retainAll(possible);
    return severalADay && unbroken.size() == 1 ? unbroken.stream().findFirst() : Optional.empty();
  }
}
