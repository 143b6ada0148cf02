package io.heliostream.site;

import io.heliostream.event.Reading;
import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.table.FileSettings.DateOrder;
import io.heliostream.table.FileSettings.Stamp;
import io.heliostream.unit.Unit;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A plant's {@code file} and {@code columns}. */
final class FileKeys {
  static final List<String> KEYS = List.of("file", "columns");

  private static final List<String> COLUMN_KEYS =
      Stream.concat(FileSettings.STRUCTURE_KEYS.stream(), Signal.ALL.stream().map(Signal::key))
          .toList();

  private FileKeys() {}

  static FileSettings read(Section plant) {
    Section file =
        plant
            .sectionOrEmpty("file")
            .only(
                "zone",
                "stamp",
                "date_order",
                "decimal",
                "encoding",
                "sheet",
                "missing",
                "good_quality",
                "year",
                "override_header");
    return new FileSettings(
        file.find("zone").map(Value::zone).orElse(null),
        file.find("stamp").map(value -> value.choice(Stamp.class)).orElse(null),
        file.find("date_order").map(value -> value.choice(DateOrder.class)).orElse(null),
        file.find("decimal")
            .map(value -> value.choice(List.of('.', ','), mark -> mark == '.' ? "point" : "comma"))
            .orElse(null),
        file.find("encoding").map(FileKeys::charset).orElse(null),
        file.find("sheet").map(Value::text).orElse(null),
        file.find("missing").map(FileKeys::texts).orElse(List.of()),
        columns(plant.sectionOrEmpty("columns").only(COLUMN_KEYS)),
        file.flag("override_header", false),
        file.find("year").map(value -> value.integer(1900, 2200)).orElse(null),
        file.find("good_quality").map(FileKeys::texts).orElse(List.of()));
  }

  static Unit unit(Signal signal, Value value) {
    return Unit.named(signal, value.text())
        .orElseThrow(
            () ->
                value.wrong(
                    "Write a unit of " + signal.key() + ", such as " + Unit.choices(signal) + "."));
  }

  private static Map<String, Column> columns(Section section) {
    Map<String, Column> columns = new TreeMap<>();
    for (String key : section.keys()) {
      Value value = section.get(key);
      Optional<Signal> signal = Signal.ofKey(key);
      if (signal.isPresent()) {
        columns.put(
            key, value.isList() ? sensors(signal.get(), value) : column(signal.get(), value));
      } else if (key.equals("time") && value.isList()) {
        throw value.error(
            "must be one column. For a date and a time of day, write `date: ..., time: ...`.");
      } else {
        columns.put(key, new Column(value.text(), null));
      }
    }
    return columns;
  }

  private static Column sensors(Signal signal, Value list) {
    List<Column> sensors = list.list().stream().map(item -> column(signal, item)).toList();
    int most = signal == Signal.ROWS_C ? Reading.MAX_ROWS : Reading.MAX_SENSORS;
    if (sensors.isEmpty() || sensors.size() > most) {
      throw list.error("has " + sensors.size() + " columns. List from 1 to " + most + ".");
    }
    if (sensors.stream().map(Column::name).distinct().count() < sensors.size()) {
      throw list.error("names a column twice, so it would count as two sensors. Keep one.");
    }
    return Column.ofSensors(sensors);
  }

  private static Column column(Signal signal, Value value) {
    if (!value.isSection()) {
      return new Column(value.text(), null);
    }
    Section column = value.section().only("name", "unit");
    return new Column(
        column.text("name", signal.key()),
        column.find("unit").map(unit -> unit(signal, unit)).orElse(null));
  }

  private static List<String> texts(Value value) {
    return value.isList() ? value.list().stream().map(Value::text).toList() : List.of(value.text());
  }

  private static Charset charset(Value value) {
    try {
      return Charset.forName(value.text().strip());
    } catch (IllegalArgumentException e) {
      throw value.wrong("Write an encoding such as utf-8, windows-1251, gbk or shift_jis.");
    }
  }
}
