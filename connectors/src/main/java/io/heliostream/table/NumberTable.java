package io.heliostream.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small text table of numbers with named columns and no time, such as a look-up table. */
public final class NumberTable {
  private final Path path;
  private final Line header;
  private final List<Line> rows;

  private NumberTable(Path path, Line header, List<Line> rows) {
    this.path = path;
    this.header = header;
    this.rows = rows;
  }

  /** Reads the rows below the first line that names the key column. */
  public static NumberTable read(Path path, String keyColumn, int mostRows) {
    try {
      for (Grid grid : TextGrid.candidates(path.toString(), path, null, false)) {
        Optional<Line> header =
            grid.head().stream().filter(line -> place(line, keyColumn) >= 0).findFirst();
        if (header.isPresent()) {
          return new NumberTable(path, header.get(), rows(grid, header.get(), mostRows));
        }
      }
    } catch (IOException e) {
      throw ErrorText.unreadable(path, e);
    } catch (UncheckedIOException | CsvParseException e) {
      throw new BadInputException(path + " is not a valid text table. Save it again as CSV.", e);
    }
    throw noColumn(path, keyColumn);
  }

  public boolean has(String column) {
    return place(header, column) >= 0;
  }

  /** A column's values, all within a range, so that a comma in them can only be a decimal mark. */
  public double[] column(String name, int least, int most) {
    int place = place(header, name);
    if (place < 0) {
      throw noColumn(path, name);
    }
    double[] values = new double[rows.size()];
    for (int row = 0; row < values.length; row++) {
      String cell = rows.get(row).cell(place);
      values[row] =
          NumberParser.plain(
              Normalizer.normalize(cell, Normalizer.Form.NFKC).strip().replace(',', '.'));
      if (!(values[row] >= least && values[row] <= most)) {
        throw new BadInputException(
            path
                + ", line "
                + rows.get(row).number()
                + ": "
                + name
                + " is "
                + ErrorText.quote(cell)
                + ". Give a number from "
                + least
                + " to "
                + most
                + ".");
      }
    }
    return values;
  }

  private static List<Line> rows(Grid grid, Line header, int mostRows) {
    try (Stream<Line> lines = grid.lines()) {
      List<Line> rows =
          lines
              .filter(line -> line.number() > header.number() && line.filledWidth() > 0)
              .limit(mostRows + 1L)
              .toList();
      if (rows.size() > mostRows) {
        throw new BadInputException(
            grid.name() + " has more than " + mostRows + " rows. Give fewer rows.");
      }
      for (Line row : rows) {
        if (row.filledWidth() > header.cells().size()) {
          throw new BadInputException(
              grid.name()
                  + ", line "
                  + row.number()
                  + " has more cells than the header. Check its separators.");
        }
      }
      return rows;
    }
  }

  private static int place(Line header, String column) {
    return IntStream.range(0, header.cells().size())
        .filter(place -> Header.fold(header.cell(place)).equals(Header.fold(column)))
        .findFirst()
        .orElse(-1);
  }

  private static BadInputException noColumn(Path path, String column) {
    return new BadInputException(
        path + " has no column " + column + ". Name it in the header line.");
  }
}
