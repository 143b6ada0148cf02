package io.heliostream.table;

import io.heliostream.input.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** Wording that the reader's messages share. */
final class ErrorText {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 30;

  private ErrorText() {}

  /** A user's text, short and safe to print on a terminal. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  static String list(Collection<String> names) {
    List<String> shown =
        names.stream().filter(name -> !name.isEmpty()).map(ErrorText::quote).toList();
    return shown.size() <= LONGEST_LIST
        ? String.join(", ", shown)
        : String.join(", ", shown.subList(0, LONGEST_LIST))
            + " and "
            + (shown.size() - LONGEST_LIST)
            + " more";
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is a file, not a folder";
    } else if (e instanceof EOFException) {
      return "it is cut short";
    }
    return String.valueOf(
        e instanceof FileSystemException system ? system.getReason() : e.getMessage());
  }

  static BadInputException unreadable(Path path, IOException e) {
    String advice =
        e instanceof FileSystemException ? "Check the path." : "Export or copy it again.";
    return new BadInputException("Cannot read " + path + ": " + reason(e) + ". " + advice, e);
  }
}
