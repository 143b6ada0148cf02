package io.heliostream.app;

import io.heliostream.app.check.CheckCommand;
import io.heliostream.app.cleaning.CleaningCommand;
import io.heliostream.app.cleaning.PlanService;
import io.heliostream.app.demo.DemoCommand;
import io.heliostream.app.fit.FitCommand;
import io.heliostream.app.powercheck.PowerCheckCommand;
import io.heliostream.app.replay.ImportCommand;
import io.heliostream.app.replay.ReplayCommand;
import io.heliostream.app.run.FeedCommand;
import io.heliostream.app.run.InitCommand;
import io.heliostream.app.run.RunCommand;
import io.heliostream.app.shadow.ShadowCommand;
import io.heliostream.app.simulate.SimulateCommand;
import io.heliostream.app.sky.SkyCommand;
import io.heliostream.app.soiling.SoilingCommand;
import io.heliostream.app.user.UserCommand;
import io.heliostream.app.yields.YieldCommand;
import io.heliostream.cli.Times;
import io.heliostream.format.NewerFormatException;
import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code heliostream} command. Exit status: 0 done, 2 bad input or usage, 1 anything else. */
@Command(
    name = "heliostream",
    description = "A stream-processing controller for solar thermal plants.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Heliostream.Version.class,
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      CheckCommand.class,
      RunCommand.class,
      UserCommand.class,
      FeedCommand.class,
      ReplayCommand.class,
      ImportCommand.class,
      FitCommand.class,
      PowerCheckCommand.class,
      SimulateCommand.class,
      ShadowCommand.class,
      CleaningCommand.class,
      SoilingCommand.class,
      SkyCommand.class,
      YieldCommand.class
    })
public final class Heliostream {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Heliostream() {}

  public static void main(String[] args) throws IOException {
    // Libraries format and compare with the default locale too.
    Locale.setDefault(Locale.ROOT);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    // The brokers' threads would otherwise keep a JVM whose main thread has died.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, e) -> {
              e.printStackTrace(err);
              Runtime.getRuntime().halt(FAILED);
            });
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    if (List.of(args).equals(List.of("cleaning", "plan"))) {
      // Other programs call this once a night, and building the command line takes longer than the
      // plan.
      PlanService.serve(System.in, out);
      return;
    }
    System.exit(run(out, err, args));
  }

  /** Runs a command and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        new CommandLine(new Heliostream())
            .registerConverter(Duration.class, Times::duration)
            .registerConverter(Instant.class, Times::instant)
            .registerConverter(LocalDate.class, Times::date)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(out)
            .setErr(err)
            .setParameterExceptionHandler((e, unused) -> usageError(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  private static int usageError(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    err.println("error: " + e.getMessage());
    if (!UnmatchedArgumentException.printSuggestions(e, err)
        && !command.getSubcommands().isEmpty()) {
      command.usage(err);
    } else {
      err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    }
    return BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    Throwable cause = e instanceof UncheckedIOException ? Objects.requireNonNull(e.getCause()) : e;
    if (cause instanceof BadInputException) {
      err.println("error: " + cause.getMessage());
      return BAD_INPUT;
    }
    if (cause instanceof FileSystemException file) {
      err.println(
          "error: "
              + file.getFile()
              + " cannot be used ("
              + Objects.requireNonNullElse(file.getReason(), file.getClass().getSimpleName())
              + "). Check the path and its permissions.");
      return BAD_INPUT;
    }
    if (cause instanceof IOException || cause instanceof NewerFormatException) {
      err.println("error: " + cause.getMessage());
    } else {
      e.printStackTrace(err);
    }
    return FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Heliostream "
            + Objects.requireNonNullElse(
                Heliostream.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
