package io.heliostream.site;

import io.heliostream.field.HeatTransferFluid;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A field's {@code fluid}: a name, or the maker's table. */
final class FluidKeys {
  private static final int MOST_ROWS = 500;
  private static final String ROW = "[C, kg/m3, J/(kg K)]";

  private FluidKeys() {}

  static HeatTransferFluid read(Value value) {
    if (value.isSection()) {
      return table(value.section().only("table", "freezes_c"));
    }
    if (value.isList()) {
      throw value.error("is a list. Write `fluid: {table: [" + ROW + ", ...], freezes_c: ...}`.");
    }
    return HeatTransferFluid.ofKey(value.text().strip())
        .orElseThrow(
            () ->
                value.wrong(
                    "Write one of "
                        + Stream.of(HeatTransferFluid.values())
                            .map(HeatTransferFluid::key)
                            .collect(Collectors.joining(", "))
                        + "; propylene-glycol-N or ethylene-glycol-N, with N the percentage by"
                        + " mass up to 60; or the maker's data as `{table: ["
                        + ROW
                        + ", ...], freezes_c: ...}`."));
  }

  private static HeatTransferFluid table(Section keys) {
    Value table = keys.get("table");
    List<Value> rows = table.list();
    if (rows.size() < 2 || rows.size() > MOST_ROWS) {
      throw table.error("needs from 2 to " + MOST_ROWS + " rows, each " + ROW + ".");
    }
    List<HeatTransferFluid.Point> points = new ArrayList<>();
    for (Value row : rows) {
      HeatTransferFluid.Point point = point(row);
      if (points.stream().anyMatch(other -> other.temperatureC() == point.temperatureC())) {
        throw row.error("repeats the temperature of an earlier row. Keep one.");
      }
      points.add(point);
    }
    points.sort(Comparator.comparingDouble(HeatTransferFluid.Point::temperatureC));
    // Frost protection acts on this, so it is never guessed.
    return HeatTransferFluid.ofTable(points, keys.number("freezes_c", -150, 600));
  }

  private static HeatTransferFluid.Point point(Value row) {
    if (!row.isList() || row.list().size() != 3) {
      throw row.error("must be three numbers, " + ROW + ".");
    }
    List<Value> cells = row.list();
    return new HeatTransferFluid.Point(
        cells.get(0).number(-150, 1000),
        inUnit(cells.get(1), 300, 12_000, "a density in kg/m3"),
        inUnit(cells.get(2), 100, 8000, "a heat capacity in J/(kg K), not kJ"));
  }

  private static double inUnit(Value cell, int min, int max, String meaning) {
    double number = cell.number(-Double.MAX_VALUE, Double.MAX_VALUE);
    if (number < min || number > max) {
      throw cell.wrong("Give " + meaning + ", from " + min + " to " + max + ".");
    }
    return number;
  }
}
