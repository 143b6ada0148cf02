package io.heliostream.outage;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.testing.Child;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A process with a small disk of its own, which can be started again. */
final class Host {
  private final Path directory;
  private final List<Object> command;
  private Child process;

  Host(Path directory, List<Object> command) throws IOException, InterruptedException {
    this.directory = directory;
    this.command = command;
    Network.sh(
        "mount -t tmpfs -o size=256m disk '" + Files.createDirectories(disk(directory)) + "'");
    start();
  }

  static Path disk(Path directory) {
    return directory.resolve("disk");
  }

  void start() throws IOException {
    process = Child.start(directory, Map.of(), command);
  }

  Child process() {
    return process;
  }

  /** Writes until the system says that there is no space left. */
  void fillDisk() throws IOException {
    try (OutputStream out = Files.newOutputStream(disk(directory).resolve("filler"))) {
      for (byte[] page = new byte[4096]; ; ) {
        out.write(page);
      }
    } catch (IOException full) {
      assertThat(Files.getFileStore(disk(directory)).getUsableSpace()).isLessThan(1 << 20);
    }
  }

  /** Makes room, and starts the process again if it died, as its supervisor would. */
  void freeDisk() throws IOException {
    Files.delete(disk(directory).resolve("filler"));
    if (!process.isAlive()) {
      start();
    }
  }
}
