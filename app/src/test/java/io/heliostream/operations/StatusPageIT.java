package io.heliostream.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.event.ConditionReport;
import io.heliostream.event.OperatorAction;
import io.heliostream.testing.Child;
import io.heliostream.testing.Http;
import io.heliostream.testing.Needs;
import io.heliostream.web.WebServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The status page as a browser builds it. */
class StatusPageIT {
  private static final String MARKUP = "</script><b id=x>Ana</b>";

  @TempDir Path directory;

  @Test
  void itDrawsEachPlantKeepsTextAsTextAndSaysWhatIsStale()
      throws IOException, InterruptedException {
    Loop trough =
        new Loop("andasol", Authority.CLOSED_LOOP, "2021-05-31T21:30:00Z", 0.95)
            .run(Duration.ofHours(11));
    trough.send(new OperatorAction.Shelve(trough.twin.timeMs(), MARKUP, AlarmKind.FROST, "", 60));
    trough.send(new ConditionReport(AlarmKind.STORAGE_FULL, "", true, "The tank will fill."));
    Loop discarded = new Loop("solrod", Authority.ADVISORY, "2021-06-01T09:00:00Z", 1);
    Instance instance =
        new Instance(List.of(trough.settings, discarded.settings))
            .hold(trough.settings, trough.plant)
            .hold(discarded.settings, discarded.plant);

    Path saved = directory.resolve("saved.html");
    try (WebServer server = instance.serve()) {
      String page = shown("http://127.0.0.1:" + server.port() + "/");
      assertThat(page)
          .contains("<h2>andasol</h2>", ">operate<", ">closed-loop<", "Night before 2021-06-01")
          .contains(
              ">Outlet good<",
              ">Outlet missing<",
              "The pump follows the command.",
              "no command is sent")
          .contains("MEDIUM storage-full", "The tank will fill.", AlarmKind.STORAGE_FULL.action())
          .contains("&lt;/script&gt;&lt;b id=x&gt;Ana")
          .contains("<h2>solrod</h2>", "Stale data. No reading has arrived yet.")
          .doesNotContain("Stale page", "NaN", "undefined", "null");
      assertThat(page.split("<canvas", -1)).hasSize(2 * 3 + 1);
      Files.writeString(saved, Http.get(server.port(), "/").body());
    }

    // With no server to ask, the page still draws, and owns up to its age.
    assertThat(shown(saved.toUri().toString()))
        .contains("<h2>andasol</h2>", "Stale page. Heliostream has not answered");
  }

  @Test
  void aLargeSiteWhoseFeedHasStoppedIsAListAndOneCard() throws IOException, InterruptedException {
    Loop loop =
        new Loop("solrod", Authority.ADVISORY, "2021-06-01T09:00:00Z", 1)
            .run(Duration.ofMinutes(1));
    Instance large = Instance.ofCopies(loop, 1000);
    assertThat(large.samples()).containsEntry("plant_stale{plant='p0000'}", 0.0);
    large.wallMs.addAndGet(300_000);
    try (WebServer server = large.serve()) {
      assertThat(shown("http://127.0.0.1:" + server.port() + "/?find=p099"))
          .contains(
              "1,000 stale", "10 of 10 plants", "?plant=p0999", "<h2>p0990</h2>", "no command")
          .contains("No good value of inlet_c, outlet_c, flow_m3h, irradiance_wm2.", "5 min old")
          .containsOnlyOnce("<article");
    }
  }

  /** The page's body, without its scripts, after ten seconds of the browser's virtual time. */
  private String shown(String url) throws IOException, InterruptedException {
    List<Object> command =
        List.of(
            Needs.program("chromium"),
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--no-proxy-server",
            "--user-data-dir=" + Files.createTempDirectory(directory, "profile"),
            "--enable-logging=stderr",
            "--virtual-time-budget=10000",
            "--dump-dom",
            url);
    try (Child browser = Child.start(directory, Map.of(), command)) {
      assertThat(browser.finish()).isZero();
      assertThat(browser.err()).doesNotContain("Uncaught", "Content Security Policy");
      String page = browser.out();
      return page.substring(page.indexOf("<body"), page.indexOf("<script"));
    }
  }
}
