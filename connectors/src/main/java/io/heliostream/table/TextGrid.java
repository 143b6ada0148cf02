package io.heliostream.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.heliostream.input.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A text file, gzipped or not, cut at one separator.
 *
 * @param start the decoded start of the file
 * @param singleLines whether a quote ends with its line, because one that was left open tore a row
 */
record TextGrid(
    String name, Path path, Charset charset, char separator, String start, boolean singleLines)
    implements Grid {
  /** Stands for any run of blanks. */
  static final char BLANKS = ' ';

  private static final String SEPARATORS = ",;\t|" + BLANKS;
  private static final int START_BYTES = 1 << 18;
  private static final int LONGEST_LINE = 1 << 20;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*\\R");
  private static final Pattern RUN_OF_BLANKS = Pattern.compile("\\s+");

  /** The file under each separator that it may have. */
  static List<Grid> candidates(
      String name, Path path, @Nullable Charset declared, boolean singleLines) throws IOException {
    byte[] bytes;
    try (InputStream in = open(path)) {
      bytes = in.readNBytes(START_BYTES);
    }
    Charset charset = charset(bytes, declared);
    String start = new String(bytes, charset).replace(String.valueOf(BYTE_ORDER_MARK), "");
    if (start.isBlank()) {
      throw new BadInputException(name + " is empty. Export it again.");
    }
    List<String> top = start.lines().limit(HEAD_LINES).toList();
    if (3 * top.stream().filter(line -> line.chars().anyMatch(c -> c < '\t')).count() > top.size()
        && start.chars().filter(c -> c < '\t').count() > 2) {
      throw new BadInputException(
          name + " is neither text nor an xlsx workbook. Export it as CSV or xlsx.");
    }
    Matcher stated = SEPARATOR_LINE.matcher(start);
    return (stated.lookingAt() ? stated.group(1) : SEPARATORS)
        .chars()
        .filter(separator -> separator == ',' || start.indexOf(separator) >= 0)
        .<Grid>mapToObj(
            separator -> new TextGrid(name, path, charset, (char) separator, start, singleLines))
        .toList();
  }

  @Override
  public List<Line> head() {
    List<Line> head = new ArrayList<>();
    try (Stream<Line> lines = cut(new StringReader(start))) {
      lines.limit(HEAD_LINES).forEach(head::add);
    } catch (CsvParseException e) {
      // Under the wrong separator quotes need not pair up; under the right one, lines() reports it.
      return head;
    }
    return head;
  }

  @Override
  public Stream<Line> lines() {
    try {
      PushbackReader reader = new PushbackReader(new InputStreamReader(open(path), charset));
      int first = reader.read();
      if (first != BYTE_ORDER_MARK && first >= 0) {
        reader.unread(first);
      }
      return cut(reader);
    } catch (IOException e) {
      throw ErrorText.unreadable(path, e);
    }
  }

  private Stream<Line> cut(Reader reader) {
    return CsvReader.builder()
        .fieldSeparator(separator == BLANKS ? '\0' : separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .maxBufferSize(LONGEST_LINE)
        .ofCsvRecord(singleLines ? new SingleLineQuotes(reader, LONGEST_LINE) : reader)
        .stream()
        .map(row -> new Line(row.getStartingLineNumber(), cells(row)))
        .filter(line -> line.filledWidth() > 0);
  }

  private List<String> cells(CsvRecord row) {
    return separator == BLANKS
        ? List.of(RUN_OF_BLANKS.split(row.getField(0).strip(), -1))
        : row.getFields();
  }

  private static InputStream open(Path path) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
    try {
      in.mark(2);
      boolean gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return gzipped ? new GZIPInputStream(in, 1 << 16) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static Charset charset(byte[] bytes, @Nullable Charset declared) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000")) {
      return Charset.forName("UTF-32LE");
    } else if (start.startsWith("fffe") || start.matches("(?!00)..00(?!00)..00")) {
      return StandardCharsets.UTF_16LE;
    } else if (start.startsWith("feff") || start.matches("00(?!00)..00(?!00)..")) {
      return StandardCharsets.UTF_16BE;
    } else if (start.startsWith("efbbbf")) {
      return StandardCharsets.UTF_8;
    } else if (declared != null) {
      return declared;
    }
    // The first line that is not ASCII decides, so that noise further down garbles no heading.
    int end = 0;
    while (end < bytes.length && bytes[end] >= 0) {
      end++;
    }
    while (end < bytes.length && bytes[end] != '\n') {
      end++;
    }
    CoderResult asUtf8 =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes, 0, end), CharBuffer.allocate(bytes.length), false);
    return asUtf8.isError() ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
  }
}
