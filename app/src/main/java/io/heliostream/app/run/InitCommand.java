package io.heliostream.app.run;

import io.heliostream.app.init.FromOptions;
import io.heliostream.app.init.SiteFromFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.report.Progress;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code init} command. */
@Command(
    name = "init",
    description =
        "Write a commented site file: an example, or with --from one that fits a plant's own files.")
public final class InitCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      defaultValue = "site.yaml",
      description = "Where to write it; ${DEFAULT-VALUE} by default.")
  private Path file;

  @Mixin private FromOptions from;
  @Mixin private ResultOptions result;
  @Spec private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    if (from.hasFiles()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(exists(file.toString()));
      }
      BufferedReader terminal =
          Progress.onTerminal()
              ? new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset()))
              : null;
      SiteFromFiles.write(file, from, terminal, command.commandLine().getErr(), result);
      return 0;
    }
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      if (!option.longestName().equals("--json")) {
        throw new BadInputException(option.longestName() + " needs --from and the plant's files.");
      }
    }
    try (InputStream template =
        Objects.requireNonNull(InitCommand.class.getResourceAsStream("site.yaml"))) {
      Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
      Files.copy(template, file);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(exists(e.getFile()), e);
    }
    result.print(
        Map.of("file", file.toString()),
        () -> "Wrote " + file + ". Edit it, then run: heliostream check " + file);
    return 0;
  }

  private static String exists(String file) {
    return file
        + " already exists, and was left as it is. Name another file: heliostream init FILE.";
  }
}
