package io.heliostream.table;

import io.heliostream.input.BadInputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Objects;
import java.util.UUID;

/** A UTF-8 file that appears whole on {@link #commit}, or leaves what was there untouched. */
public final class OutputFile implements AutoCloseable {
  private final Path target;
  private final Path draft;
  private final Writer writer;

  private OutputFile(Path target, Path draft, OpenOption mode) throws IOException {
    this.target = target;
    this.draft = draft;
    this.writer =
        new BufferedWriter(
            new OutputStreamWriter(Files.newOutputStream(draft, mode), StandardCharsets.UTF_8),
            1 << 16);
  }

  /** Starts the file, and creates its folder if need be. */
  public static OutputFile create(Path path) {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + " is a folder. Name a file to write.");
    }
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // A pipe or a device such as /dev/stdout must be written to, not replaced.
        return new OutputFile(path, path, StandardOpenOption.WRITE);
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      Path folder = Objects.requireNonNull(target.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path draft = folder.resolve(".heliostream-" + UUID.randomUUID() + ".tmp");
      draft.toFile().deleteOnExit();
      return new OutputFile(target, draft, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write "
              + path
              + ": "
              + ErrorText.reason(e)
              + ". Choose a folder that you may write to.",
          e);
    }
  }

  public static void write(Path path, String text) {
    try (OutputFile file = create(path)) {
      file.writer.write(text);
      file.commit();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + path + ": " + ErrorText.reason(e), e);
    }
  }

  /** Refuses an output that is one of the inputs, under any name. */
  public static void refuseInputs(Path output, Collection<Path> inputs) {
    for (Path input : inputs) {
      try {
        if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
          throw new BadInputException(
              output + " is also an input, and would be overwritten. Choose another --out.");
        }
      } catch (IOException e) {
        throw ErrorText.unreadable(input, e);
      }
    }
  }

  public Writer writer() {
    return writer;
  }

  public void commit() {
    try {
      writer.close();
      if (!draft.equals(target)) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() {
    try (writer) {
      if (!draft.equals(target)) {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "Cannot write " + target + ": " + ErrorText.reason(cause), cause);
  }
}
