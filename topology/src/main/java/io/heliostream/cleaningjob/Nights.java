package io.heliostream.cleaningjob;

import io.heliostream.output.CleaningOrder;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The record of cleaning orders, by night.
 *
 * @param served the last date that needs no further order
 * @param pending the sections of the latest order that no crew has confirmed yet
 * @param trucks the sections that can be washed before each date, where that is not the usual
 */
public record Nights(
    LocalDate served,
    @Nullable CleaningOrder order,
    List<Integer> pending,
    Map<LocalDate, Integer> trucks) {

  Nights ordered(CleaningOrder newOrder) {
    TreeMap<LocalDate, Integer> ahead = new TreeMap<>(trucks);
    ahead.headMap(newOrder.date(), true).clear();
    return new Nights(newOrder.date(), newOrder, newOrder.clean(), ahead);
  }

  Nights confirmed(List<Integer> sections) {
    return new Nights(
        served, order, pending.stream().filter(each -> !sections.contains(each)).toList(), trucks);
  }

  Nights withTrucks(Map<LocalDate, Integer> changed) {
    return new Nights(served, order, pending, changed);
  }
}
