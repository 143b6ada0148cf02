package io.heliostream.table;

import io.heliostream.unit.Unit;
import io.heliostream.unit.UnitText;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the units that a dashboard's export writes into each cell, as in "1.01 kW/m2". */
final class CellUnits {
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "([-+\u2212]?[\\d.,' \u00a0]*\\d)[\\s\u00a0\u202f]*([\\p{L}°%℃℉\ufffd](?<![eE]).{0,20})");

  record Parts(String number, String unit) {}

  private final Map<String, Optional<SignalSource>> known = new HashMap<>();

  static Optional<Parts> split(String cell) {
    if (cell.isEmpty() || !Double.isNaN(NumberParser.plain(cell))) {
      return Optional.empty();
    }
    Matcher parts = WITH_UNIT.matcher(cell);
    return parts.matches()
        ? Optional.of(new Parts(parts.group(1), parts.group(2)))
        : Optional.empty();
  }

  /** The source in the unit of a cell; nothing if the text is no unit at all. */
  Optional<SignalSource> in(SignalSource source, String unit) {
    Optional<SignalSource> found =
        known.computeIfAbsent(
            source.channel().slot() + unit,
            key -> Unit.named(source.signal(), unit).map(source::in));
    if (found.isEmpty() && UnitText.looksLikeUnit(unit)) {
      throw StatedUnit.notUnderstood(source.signal(), source.name(), unit);
    }
    return found;
  }
}
