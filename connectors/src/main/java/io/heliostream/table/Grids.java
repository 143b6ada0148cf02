package io.heliostream.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/** Opens a file as text or as a workbook, and reports errors of the file as a whole. */
final class Grids {
  /** A quote has swallowed rows, so the file must be read again a line at a time. */
  static final class OpenQuote extends RuntimeException {}

  private Grids() {}

  /**
   * @param read is given the ways to see the file, and may be called again
   */
  static <T> T open(Path path, FileSettings settings, Function<List<Grid>, T> read) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new BadInputException(
          path
              + (Files.isDirectory(path)
                  ? " is a folder. Name the files in it, as in " + path + "/*.csv."
                  : " is a pipe or a device. Save it to a file first."));
    }
    try {
      return isWorkbook(path) ? workbook(path, settings, read) : text(path, settings, read);
    } catch (IOException e) {
      throw ErrorText.unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw ErrorText.unreadable(path, Objects.requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw new BadInputException(
          path
              + " has a line of over a million characters or 16,384 cells, or a quote that never closes ("
              + e.getMessage()
              + "). Correct it, or export fewer columns.",
          e);
    } catch (CellException e) {
      throw new BadInputException(path + ": " + e.getMessage(), e);
    }
  }

  private static <T> T text(Path path, FileSettings settings, Function<List<Grid>, T> read)
      throws IOException {
    try {
      return read.apply(TextGrid.candidates(path.toString(), path, settings.encoding(), false));
    } catch (OpenQuote | CsvParseException e) {
      return read.apply(TextGrid.candidates(path.toString(), path, settings.encoding(), true));
    }
  }

  private static boolean isWorkbook(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = Arrays.copyOf(in.readNBytes(8), 8);
      if (ReadableWorkbook.isOLE2Header(start)) {
        throw new BadInputException(
            path
                + " is an old or password-protected Excel workbook. Save it as plain xlsx or CSV.");
      }
      return ReadableWorkbook.isOOXMLZipHeader(start);
    }
  }

  private static <T> T workbook(Path path, FileSettings settings, Function<List<Grid>, T> read) {
    try (ReadableWorkbook workbook = new ReadableWorkbook(path.toFile())) {
      return read.apply(SheetGrid.candidates(path.toString(), workbook, settings.sheet()));
    } catch (IOException
        | ExcelReaderException
        | NoSuchElementException
        | NumberFormatException e) {
      throw new BadInputException(
          path
              + " is a zip archive but not a valid xlsx workbook. Unpack it, or save it again as xlsx or CSV.",
          e);
    }
  }
}
