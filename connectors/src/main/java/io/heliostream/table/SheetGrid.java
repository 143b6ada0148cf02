package io.heliostream.table;

import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * A sheet of an xlsx workbook. Numbers and dates are given as stored, whatever their display
 * format.
 *
 * @param from1904 whether the workbook counts days from 1904, as old Macs did
 */
record SheetGrid(String name, Sheet sheet, boolean from1904) implements Grid {
  /** The named sheet, or else all of them. */
  static List<Grid> candidates(String file, ReadableWorkbook workbook, @Nullable String wanted) {
    List<Grid> grids =
        workbook
            .getSheets()
            .filter(
                sheet -> wanted == null || sheet.getName().strip().equalsIgnoreCase(wanted.strip()))
            .<Grid>map(
                sheet ->
                    new SheetGrid(
                        file + ", sheet " + ErrorText.quote(sheet.getName()),
                        sheet,
                        workbook.isDate1904()))
            .toList();
    if (grids.isEmpty()) {
      throw new BadInputException(
          file
              + " has no sheet "
              + ErrorText.quote(String.valueOf(wanted))
              + ". Set file.sheet to one of "
              + ErrorText.list(workbook.getSheets().map(Sheet::getName).toList())
              + ".");
    }
    return grids;
  }

  @Override
  public List<Line> head() {
    try (Stream<Line> lines = lines()) {
      return lines.limit(HEAD_LINES).toList();
    }
  }

  @Override
  public Stream<Line> lines() {
    try {
      return sheet
          .openStream()
          .map(row -> new Line(row.getRowNum(), row.stream().map(SheetGrid::text).toList()))
          .filter(line -> line.filledWidth() > 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    return switch (cell.getType()) {
      case ERROR -> "#N/A";
      case EMPTY -> "";
      default ->
          cell.getValue() instanceof BigDecimal number
              ? NumberParser.stored(number)
              : cell.getText();
    };
  }
}
