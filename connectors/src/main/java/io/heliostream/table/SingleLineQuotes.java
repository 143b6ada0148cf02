package io.heliostream.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;

/** Keeps a quote that a torn line left open from swallowing the lines after it. */
final class SingleLineQuotes extends Reader {
  /** Stands in place of each quote of such a line. */
  static final char OPEN_QUOTE = '\u0001';

  private final Reader in;
  private final int longestLine;
  private final StringBuilder line = new StringBuilder();
  private int next;

  SingleLineQuotes(Reader in, int longestLine) {
    this.in = new BufferedReader(in);
    this.longestLine = longestLine;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (next == line.length()) {
      readLine();
    }
    int count = Math.min(length, line.length() - next);
    line.getChars(next, next + count, buffer, offset);
    next += count;
    return line.isEmpty() ? -1 : count;
  }

  private void readLine() throws IOException {
    line.setLength(0);
    next = 0;
    boolean open = false;
    for (int c = in.read(); c >= 0; c = in.read()) {
      line.append((char) c);
      open ^= c == '"';
      if (c == '\n' || c == '\r' || line.length() > longestLine) {
        break;
      }
    }
    if (open) {
      line.replace(0, line.length(), line.toString().replace('"', OPEN_QUOTE));
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
