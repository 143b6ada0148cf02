package io.heliostream.app.run;

import io.heliostream.service.ReloadSignal;
import io.heliostream.service.Service;
import io.heliostream.service.StopSignal;
import io.heliostream.site.Site;
import io.heliostream.site.SiteFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The {@code run} command. */
@Command(name = "run", description = "Run the service until Ctrl-C. SIGHUP reloads the site file.")
public final class RunCommand implements Callable<Integer> {
  private static final Duration GLANCE = Duration.ofMillis(50);

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path file;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Logger log = LoggerFactory.getLogger(RunCommand.class);
    ReloadSignal reload = ReloadSignal.listen();
    Site site = SiteFile.read(file);
    try (StopSignal stop = StopSignal.listen()) {
      log.info("Starting {} plant(s) from {}", site.plants().size(), file);
      try (Service service = Service.start(site, stop)) {
        boolean wasReady = false;
        while (!stop.await(GLANCE)) {
          if (!wasReady && service.isReady()) {
            wasReady = true;
            log.info("Ready: {}", service.addresses());
          }
          if (reload.take()) {
            service.reload();
          }
        }
        log.info("Stopping");
      }
      log.info("Stopped");
    }
    return 0;
  }
}
