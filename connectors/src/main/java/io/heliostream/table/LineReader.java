package io.heliostream.table;

import java.util.Optional;
import java.util.function.LongSupplier;

/** Takes the values from the rows that a {@link FileScan} finds. */
interface LineReader {
  /** Whether anything is to be read under this header. */
  boolean wants(ColumnLayout layout);

  /** The rows that follow stand under this header. */
  void use(TableSection section);

  /**
   * Reads the columns of a row that belong to one of its times.
   *
   * @param utcMs to be asked at most once, and only if the row is wanted
   * @return whether it was
   */
  boolean read(Line line, int group, LongSupplier utcMs);

  /** Called after the last line. The message continues the file's name. */
  Optional<String> refusal();
}
