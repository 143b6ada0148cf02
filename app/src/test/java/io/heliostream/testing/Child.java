package io.heliostream.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with its output in files. Closing it kills it. */
public final class Child implements AutoCloseable {
  /** Enough for a machine with many other things to do. -Dpatience=SECONDS fails sooner. */
  public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 180));

  private final Process process;
  private final Path out;
  private final Path err;

  private Child(Process process, Path out, Path err) {
    this.process = process;
    this.out = out;
    this.err = err;
  }

  public static Child start(Path directory, Map<String, String> environment, List<?> command)
      throws IOException {
    Path out = Files.createTempFile(directory, "child", ".out");
    Path err = Files.createTempFile(directory, "child", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    return new Child(builder.start(), out, err);
  }

  /** The built jar, run in a directory away from the checkout. */
  public static Child heliostream(Path directory, Object... args) throws IOException {
    return start(directory, Map.of(), javaCommand("io.heliostream.app.Heliostream", args));
  }

  /** The command line for a main class of the built jar, with the quick compiler only. */
  public static List<Object> javaCommand(String mainClass, Object... args) {
    String classpath =
        System.getProperty("heliostream.classpath", System.getProperty("java.class.path"));
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classpath,
                mainClass));
    command.addAll(List.of(args));
    return command;
  }

  public String out() throws IOException {
    return Files.readString(out);
  }

  public String err() throws IOException {
    return Files.readString(err);
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Waits until standard error holds some words, and fails at once if the process ends first. */
  public Child awaitErr(String words) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> {
              if (!process.isAlive() && !err().contains(words)) {
                throw new IllegalStateException("ended early: " + err());
              }
              assertThat(err()).contains(words);
            });
    return this;
  }

  /** Waits for the exit status. */
  public int finish() throws IOException, InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(err()).isTrue();
    return process.exitValue();
  }

  /** SIGTERM, which the JVM treats like Ctrl-C. Returns the exit status. */
  public int stop() throws IOException, InterruptedException {
    process.destroy();
    return finish();
  }

  /** Stops the process where it is, as a paused virtual machine is stopped, or lets it go on. */
  public void freeze(boolean frozen) throws IOException, InterruptedException {
    signal(frozen ? "STOP" : "CONT");
  }

  /** Sends a signal, such as HUP. */
  public void signal(String name) throws IOException, InterruptedException {
    String kill = "kill -" + name + " " + process.pid();
    assertThat(new ProcessBuilder("sh", "-c", kill).start().waitFor()).isZero();
  }

  /** kill -9. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
