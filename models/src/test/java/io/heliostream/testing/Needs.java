package io.heliostream.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a test needs from the machine. Without it the test skips, or fails when CI=true. */
public final class Needs {
  private Needs() {}

  /** The root of the checkout. Tests run in a module's directory. */
  public static Path projectRoot() {
    Path here = Path.of("").toAbsolutePath();
    return Files.exists(here.resolve(".mvn")) ? here : here.getParent();
  }

  /**
   * Public data, such as "lyngby", in the folder that HELIOSTREAM_DATA names. See docs/figures.md.
   */
  public static Path data(String relative) {
    String folder = System.getenv("HELIOSTREAM_DATA");
    Path root =
        folder == null || folder.isBlank()
            ? projectRoot().resolveSibling("shared").resolve("data")
            : projectRoot().resolve(folder);
    Path path = root.resolve(relative);
    return Files.exists(path) ? path : missing("$HELIOSTREAM_DATA/" + relative);
  }

  /** The site file that reads one of those data sets, such as "lyngby". */
  public static Path exampleSite(String name) {
    return projectRoot().resolve("examples/sites").resolve(name + ".yaml");
  }

  /** A sample input that lies beside the checkout, such as "cases/files". */
  public static Path shared(String relative) {
    Path path = projectRoot().resolveSibling("shared").resolve(relative);
    return Files.exists(path) ? path : missing("the sample " + relative);
  }

  /** A package of app/src/test/npm/package.json, which .ci/run installs. */
  public static Path npmPackage(String name) {
    Path path = projectRoot().resolve("app/src/test/npm/node_modules").resolve(name);
    return Files.exists(path) ? path : missing("the npm package " + name);
  }

  /** A program on the PATH, or where Debian puts servers. */
  public static Path program(String name) {
    String directories = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    return Arrays.stream(directories.split(File.pathSeparator, -1))
        .map(directory -> Path.of(directory, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(name));
  }

  /** Anything else, which the test has found to be there or not. */
  public static void that(boolean present, String what) {
    if (!present) {
      missing(what);
    }
  }

  private static Path missing(String what) {
    String reason = what + " is not on this machine";
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
