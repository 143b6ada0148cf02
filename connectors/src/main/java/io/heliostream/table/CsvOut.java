package io.heliostream.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Writes CSV cell by cell, with the same bytes under any locale. Times and numbers are formatted
 * here, without {@code String.format}, since a replayed year has millions of rows.
 */
public final class CsvOut implements AutoCloseable {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final long DAY_MS = 86_400_000;
  private static final double LARGEST_EXACT = 1e15;
  private static final double[] POWERS_OF_TEN = {1, 10, 100, 1e3, 1e4, 1e5, 1e6};

  /** A spreadsheet may also split at a semicolon or a tab, so cells with those are quoted too. */
  private static final QuoteStrategy OTHER_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
          for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) == ';' || value.charAt(i) < ' ') {
              return true;
            }
          }
          return false;
        }
      };

  private final OutputFile file;
  private final CsvWriter csv;
  private final List<String> row = new ArrayList<>();
  private final StringBuilder cell = new StringBuilder();
  private long cachedDay = Long.MIN_VALUE;
  private String cachedDate = "";

  private CsvOut(OutputFile file) {
    this.file = file;
    this.csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(OTHER_SEPARATORS)
            .build(file.writer());
  }

  public static CsvOut create(Path path, String... headings) {
    CsvOut out = new CsvOut(OutputFile.create(path));
    Arrays.stream(headings).forEach(out::text);
    out.endRow();
    return out;
  }

  /** ISO 8601 in UTC, with milliseconds only where there are any. */
  public CsvOut time(long timeMs) {
    long day = Math.floorDiv(timeMs, DAY_MS);
    if (day != cachedDay) {
      cachedDay = day;
      cachedDate = LocalDate.ofEpochDay(day) + "T";
    }
    long ms = timeMs - day * DAY_MS;
    cell.append(cachedDate);
    padded(ms / 3_600_000, 2).append(':');
    padded(ms / 60_000 % 60, 2).append(':');
    padded(ms / 1000 % 60, 2);
    if (ms % 1000 != 0) {
      cell.append('.');
      padded(ms % 1000, 3);
    }
    cell.append('Z');
    return endCell();
  }

  public CsvOut number(long value) {
    cell.append(value);
    return endCell();
  }

  /** Rounded, without trailing zeros or an exponent. NaN and infinity leave the cell empty. */
  public CsvOut number(double value, int decimals) {
    double scale =
        decimals >= 0 && decimals < POWERS_OF_TEN.length
            ? POWERS_OF_TEN[decimals]
            : Math.pow(10, decimals);
    if (Math.abs(value) * scale < LARGEST_EXACT && scale < LARGEST_EXACT) {
      fixedPoint(Math.round(value * scale), (long) scale, decimals);
    } else if (Double.isFinite(value)) {
      cell.append(
          BigDecimal.valueOf(value)
              .setScale(decimals, RoundingMode.HALF_UP)
              .stripTrailingZeros()
              .toPlainString());
    }
    return endCell();
  }

  /** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
  public CsvOut text(String text) {
    boolean formula = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    row.add(formula ? "'" + text : text);
    return this;
  }

  public void endRow() {
    try {
      csv.writeRecord(row);
    } catch (UncheckedIOException e) {
      throw file.failure(Objects.requireNonNull(e.getCause()));
    }
    row.clear();
  }

  /** Puts the finished file in place. */
  public void commit() {
    try {
      csv.flush();
    } catch (IOException e) {
      throw file.failure(e);
    }
    file.commit();
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() {
    file.close();
  }

  private CsvOut endCell() {
    row.add(cell.toString());
    cell.setLength(0);
    return this;
  }

  private void fixedPoint(long scaled, long scale, int decimals) {
    cell.append(scaled < 0 ? "-" : "").append(Math.abs(scaled) / scale);
    long fraction = Math.abs(scaled) % scale;
    if (fraction != 0) {
      int digits = decimals;
      while (fraction % 10 == 0) {
        fraction /= 10;
        digits--;
      }
      cell.append('.');
      padded(fraction, digits);
    }
  }

  private StringBuilder padded(long value, int digits) {
    long limit = 10;
    for (int width = 1; width < digits; width++, limit *= 10) {
      if (value < limit) {
        cell.append('0');
      }
    }
    return cell.append(value);
  }
}
