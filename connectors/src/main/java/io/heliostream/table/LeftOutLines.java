package io.heliostream.table;

import io.heliostream.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The damaged lines of a file. A few are left out and named; many mean that it is being misread.
 */
final class LeftOutLines {
  private static final int MOST_NAMED = 10;
  private static final int MOST_IN_A_ROW = 10;

  private final String file;
  private final List<Long> numbers = new ArrayList<>();
  private String firstCause = "";
  private String runCause = "";
  private long count;
  private int run;

  LeftOutLines(String file) {
    this.file = file;
  }

  /** Up to 5% of a file, and in a small one up to five lines among four times as many. */
  static boolean areFew(long damaged, long sound) {
    return 4 * damaged <= sound && damaged <= Math.max(5, sound / 20);
  }

  void add(Line line, String cause) {
    String placed = "line " + line.number() + ": " + cause;
    firstCause = count++ == 0 ? placed : firstCause;
    runCause = run++ == 0 ? placed : runCause;
    if (numbers.size() < MOST_NAMED) {
      numbers.add(line.number());
    }
    if (run > MOST_IN_A_ROW) {
      throw new BadInputException(file + ", " + runCause);
    }
  }

  void sawValidLine() {
    run = 0;
  }

  void finish(long sound, Consumer<String> warn) {
    if (!areFew(count, sound)) {
      throw new BadInputException(
          file + ", " + firstCause + (count > 1 ? " " + count + " lines cannot be read." : ""));
    }
    if (count > 0) {
      String lines =
          numbers.stream().map(number -> "line " + number).collect(Collectors.joining(", "));
      warn.accept(
          (count == 1
                  ? lines + " is damaged, and was"
                  : count
                      + " damaged lines ("
                      + lines
                      + (count > MOST_NAMED ? " and more" : "")
                      + ") were")
              + " left out. In "
              + firstCause.replaceFirst(": ", ", ").replaceFirst("(?s)\\. [A-Z][^\"]*$", "."));
    }
  }
}
