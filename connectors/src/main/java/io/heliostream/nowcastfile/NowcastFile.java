package io.heliostream.nowcastfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.heliostream.event.Nowcast;
import io.heliostream.input.BadInputException;
import io.heliostream.nowcast.SunCurve;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.JsonPayload;
import io.heliostream.payload.NowcastPayload;
import io.heliostream.payload.PayloadTimes;
import io.heliostream.settings.PlantSettings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads nowcasts one at a time, in order of issue. The file may be gzipped. */
public final class NowcastFile implements AutoCloseable {
  private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "null");

  private record CsvPoint(long issuedMs, SunCurve.Point point) {}

  private final Path path;
  private final PlantSettings plant;
  private final Reader text;
  private long lineNumber;
  private List<String> headings = List.of();
  private char separator;
  private @Nullable CsvPoint held;
  private @Nullable Nowcast next;

  public NowcastFile(Path path, PlantSettings plant) {
    this.path = path;
    this.plant = plant;
    text = open(path);
    try {
      next = read();
      if (next == null) {
        throw new BadInputException(path + " holds no nowcast.");
      }
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  /** Hands over the nowcasts that were issued up to a time, and have not been handed over yet. */
  public void takeUntil(long timeMs, Consumer<Nowcast> taker) {
    for (Nowcast due = next; due != null && due.timeMs() <= timeMs; due = next) {
      next = read();
      if (next != null && next.timeMs() < due.timeMs()) {
        throw refusal(
            "This nowcast is older than the one before it. Sort the file by time of issue.");
      }
      taker.accept(due);
    }
  }

  private static Reader open(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException("There is no file of nowcasts at " + path + ".");
    }
    try {
      InputStream bytes = new BufferedInputStream(Files.newInputStream(path));
      bytes.mark(2);
      int magic = bytes.read() | bytes.read() << 8;
      bytes.reset();
      boolean wide = magic == 0xFEFF || magic == 0xFFFE;
      // It also turns every kind of line end into a line feed.
      return new LineNumberReader(
          new InputStreamReader(
              magic == GZIPInputStream.GZIP_MAGIC ? new GZIPInputStream(bytes) : bytes,
              wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new BadInputException(
          path + " cannot be read. Check its permissions, and that it is whole.", e);
    }
  }

  private @Nullable Nowcast read() {
    try {
      if (headings.isEmpty()) {
        String line = line();
        if (line == null) {
          return null;
        }
        if (line.startsWith("{") || next != null) {
          return NowcastPayload.read(
              JsonPayload.parse(line.getBytes(StandardCharsets.UTF_8)), plant);
        }
        readHeadings(line);
        held = point();
      }
      return rowsOfOneIssue();
    } catch (BadPayloadException e) {
      throw refusal(e.reason());
    } catch (CsvParseException e) {
      throw refusal("A quote is out of place.");
    } catch (IOException e) {
      throw refusal("The file is damaged or cut short.");
    }
  }

  private void readHeadings(String line) throws BadPayloadException, IOException {
    separator = line.contains(";") ? ';' : line.contains("\t") ? '\t' : ',';
    headings = cells(line).stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    String sun = NowcastPayload.signal(plant).key();
    if (!Stream.of("issued", "time", sun)
        .allMatch(name -> Collections.frequency(headings, name) == 1)) {
      throw refusal(
          "Give one nowcast message in JSON a line, or CSV with the columns issued, time and "
              + sun
              + ", once each.");
    }
  }

  private @Nullable Nowcast rowsOfOneIssue() throws BadPayloadException, IOException {
    CsvPoint first = held;
    if (first == null) {
      return null;
    }
    List<SunCurve.Point> points = new ArrayList<>();
    for (;
        held != null && held.issuedMs() == first.issuedMs() && points.size() <= Nowcast.MAX_POINTS;
        held = point()) {
      points.add(held.point());
    }
    return NowcastPayload.checked(first.issuedMs(), points, NowcastPayload.signal(plant));
  }

  /** The next row that has a value. */
  private @Nullable CsvPoint point() throws BadPayloadException, IOException {
    String sun = NowcastPayload.signal(plant).key();
    for (String line = line(); line != null; line = line()) {
      List<String> cells = cells(line);
      if (cells.size() != headings.size()) {
        throw refusal(
            "The row has " + cells.size() + " cells, and the header " + headings.size() + ".");
      }
      if (!MISSING.contains(cells.get(headings.indexOf(sun)).toLowerCase(Locale.ROOT))) {
        JsonNode value = cell(cells, sun);
        if (!value.isNumber()) {
          throw refusal(sun + " is " + JsonPayload.quoted(value) + "; it must be a number.");
        }
        return new CsvPoint(
            PayloadTimes.parseMs(cell(cells, "issued"), "issued"),
            new SunCurve.Point(
                PayloadTimes.parseMs(cell(cells, "time"), "time"), value.doubleValue()));
      }
    }
    return null;
  }

  private JsonNode cell(List<String> cells, String heading) {
    String cell = cells.get(headings.indexOf(heading));
    try {
      return DoubleNode.valueOf(
          Double.parseDouble(separator == ';' ? cell.replace(',', '.') : cell));
    } catch (NumberFormatException e) {
      return TextNode.valueOf(cell);
    }
  }

  private List<String> cells(String line) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .ofSingleCsvRecord(line)
        .getFields()
        .stream()
        .map(String::strip)
        .toList();
  }

  /** The next line that is not blank. It may be as long as an MQTT message. */
  private @Nullable String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = 0; c >= 0 && line.toString().isBlank(); ) {
      lineNumber++;
      line.setLength(0);
      for (c = text.read(); c >= 0 && c != '\n'; c = text.read()) {
        if (line.append((char) c).length() > JsonPayload.MAX_BYTES) {
          throw refusal("The line is over the limit of " + JsonPayload.MAX_BYTES + " characters.");
        }
      }
    }
    String found = line.toString().replace("\uFEFF", "").strip();
    return found.isEmpty() ? null : found;
  }

  private BadInputException refusal(String reason) {
    return new BadInputException(path + ", line " + lineNumber + ": " + reason);
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
