package io.heliostream.app.init;

import io.heliostream.input.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts what the files cannot settle to the user: at a terminal as a question, else as a refusal.
 */
final class UserPrompts {
  private final @Nullable BufferedReader in;
  private final PrintWriter out;

  /**
   * @param in the terminal; null if nothing may be asked
   */
  UserPrompts(@Nullable BufferedReader in, PrintWriter out) {
    this.in = in;
    this.out = out;
  }

  /**
   * @param doubt a sentence that says what is open
   * @param flag what settles it on the command line, up to the value
   */
  <T> T choose(String doubt, String flag, List<T> options, Function<T, String> word) {
    List<String> words = options.stream().map(word).map(SiteText::printable).toList();
    if (in == null) {
      throw new BadInputException(
          doubt
              + " Add "
              + words.stream()
                  .map(one -> flag + SiteText.forShell(one))
                  .collect(Collectors.joining(" or "))
              + ". No file was written.");
    }
    out.println(doubt);
    for (int i = 0; i < words.size(); i++) {
      out.println("  " + (i + 1) + ") " + words.get(i));
    }
    return ask(
        "Which is it (1 to " + words.size() + ")",
        flag.strip(),
        answer ->
            options.get(
                words.contains(answer) ? words.indexOf(answer) : Integer.parseInt(answer) - 1));
  }

  /** Asks until {@code parse} takes the answer. */
  <T> T ask(String question, String flag, Function<String, T> parse) {
    while (in != null) {
      out.print(question + "? ");
      out.flush();
      try {
        String answer = in.readLine();
        if (answer == null) {
          break;
        }
        return parse.apply(answer.strip());
      } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
        out.println("That is not a possible answer.");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    throw new BadInputException(question + "? Give it with " + flag + ". No file was written.");
  }
}
