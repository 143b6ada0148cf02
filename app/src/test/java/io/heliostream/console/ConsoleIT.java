package io.heliostream.console;

import static io.heliostream.console.BareConsole.PASSWORD;
import static io.heliostream.console.Browser.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.broker.Ports;
import io.heliostream.format.StoredJson;
import io.heliostream.login.Role;
import io.heliostream.mqtt.Message;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Site;
import io.heliostream.site.SiteFile;
import io.heliostream.testing.Child;
import io.heliostream.testing.Listener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** One running service, and the console of a second instance that runs none of its plants. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleIT {
  private static final String NAME = "<img id=x src=x>Ana";
  private static final long START_MS = Instant.parse("2023-06-01T09:50:00Z").toEpochMilli();
  private static final int READINGS = 30;
  private static final String SITE =
      """
      clock: data
      http: {port: %s}
      mqtt: {port: %s}
      kafka: {port: %s, partitions: 2, prefix: south}
      plants:
        - id: mesa
          location: {latitude: 37.23, longitude: -3.07, zone: Europe/Madrid}
          field: {type: trough, aperture_m2: 510120, fluid: therminol-vp1}
          control: {authority: closed-loop, setpoint_c: 393, limit_c: 405, min_flow_m3h: 1200, max_flow_m3h: 7500,
                    interval_s: 30, prbs: {amplitude_m3h: 300}}
          power_block: {net_mw: 200}
          cleaning: {sections: 4, max_sections: 2, alpha_mwh: 1, at: "12:00"}
          day_ahead: {at: "12:00"}
      """;

  private Path file;
  private Site site;
  private Child service;
  private Listener mqtt;
  private BareConsole other;

  @BeforeAll
  void runAQuarterOfAnHour(@TempDir Path directory) throws Exception {
    int[] ports = {Ports.free(), Ports.free()};
    file =
        Files.writeString(
            directory.resolve("site.yaml"), SITE.formatted(Ports.free(), ports[0], ports[1]));
    site = SiteFile.read(file);
    BareConsole.addUser(site, NAME, Role.OPERATOR);
    BareConsole.addUser(site, "vic", Role.VIEWER);
    service = Child.heliostream(directory, "run", file).awaitErr("Ready");
    mqtt = new Listener(site.mqtt(), "heliostream/mesa/#");
    mqtt.publish(
        "heliostream/mesa/cleanliness",
        "{\"time\":" + START_MS + ",\"sections\":[0.97,0.7,0.75,0.98]}");
    for (int i = 0; i < READINGS; i++) {
      mqtt.publish(reading(i));
    }
    mqtt.awaitJson("heliostream/mesa/command/flow", READINGS);
    mqtt.awaitJson("heliostream/mesa/command/cleaning", 1);
    other =
        new BareConsole(
            SiteFile.read(
                Files.writeString(
                    directory.resolve("other.yaml"), SITE.formatted(0, ports[0], ports[1]))));
    other.server.connect(site.kafka());
  }

  private static double outletC(int reading) {
    return 391 + reading % 7 / 4.0;
  }

  private static Message reading(int i) {
    return ReadingPayload.write(
        "mesa",
        Frame.empty(START_MS + 30_000L * i)
            .with(Signal.INLET_C, 293 + i % 3 / 10.0)
            .with(Signal.OUTLET_C, outletC(i))
            .with(Signal.FLOW_M3H, 5000 + i)
            .with(Signal.DNI_WM2, 850 + i % 5)
            .with(Signal.AMBIENT_C, 25));
  }

  @AfterAll
  void stop() {
    Stream.of(other, mqtt, service).forEach(part -> Utils.closeQuietly(part, "a part of the test"));
  }

  private String post(String json) throws IOException {
    return other.ask(
        "POST /api/plants/mesa/operator",
        json.replace('\'', '"'),
        BareConsole.basic(NAME, PASSWORD));
  }

  private JsonNode card() throws IOException {
    return status(other, "").at("/plants/0");
  }

  private static JsonNode status(BareConsole console, String query) throws IOException {
    String answer = console.ask("GET /status.json" + query, "", BareConsole.basic("vic", PASSWORD));
    return StoredJson.mapper().readTree(answer.substring(answer.indexOf("\r\n\r\n")));
  }

  /** This server started after the readings, so it is also one that has been restarted. */
  @Test
  @Order(1)
  void anInstanceThatSawNothingHasTheChartsTheLogbookAndThePlans() {
    patiently()
        .untilAsserted(
            () -> {
              JsonNode card = card();
              assertThat(card.at("/history/outlet_c"))
                  .map(JsonNode::asDouble)
                  .containsExactlyElementsOf(
                      IntStream.range(0, READINGS).mapToObj(ConsoleIT::outletC).toList());
              assertThat(card.at("/history/command_m3h")).noneMatch(JsonNode::isNull);
              assertThat(card.at("/history/low_c/25").asDouble()).isBetween(300.0, 400.0);
              assertThat(card.at("/logbook").findValuesAsText("type")).contains("cleaning-order");
              assertThat(card.at("/cleaning/pending")).map(JsonNode::asInt).containsExactly(1, 2);
              assertThat(card.at("/sensors").findValuesAsText("signal"))
                  .containsExactly("inlet_c", "outlet_c", "flow_m3h", "dni_wm2", "ambient_c");
              assertThat(card.at("/day_ahead/hours")).hasSize(48);
            });
  }

  @Test
  @Order(2)
  void theApiSetsWhoAndWhenAndGivesThePlantsAnswer() throws Exception {
    assertThat(
            post(
                "{'action':'setpoint','setpoint_c':390,'by':'someone else','time':'1999-01-01T00:00:00Z'}"))
        .matches("(?s)20[02] .*");
    mqtt.awaitText("heliostream/mesa/notice", NAME + " changed the setpoint from 393 to 390 C.");
    assertThat(post("{'action':'setpoint','setpoint_c':404}"))
        .startsWith("422")
        .contains("from 363 to 393 C");
    assertThat(post("{'action':'shelve','kind':'overheat','minutes':5}"))
        .startsWith("422")
        .contains("critical");
    assertThat(post("{'action':'rollback'}")).matches("(?s)(422 .*nothing to roll back|202 ).*");
    assertThat(post("{'action':'acknowledge','kind':'frost'}")).matches("(?s)20[02] .*");
    patiently()
        .untilAsserted(
            () -> {
              JsonNode card = card();
              assertThat(card.at("/setpoint_c").asDouble()).isEqualTo(390);
              assertThat(card.at("/logbook").toString())
                  .contains("from 363 to 393 C", "changed the setpoint");
            });
  }

  @Test
  @Order(4)
  void aLargeSitesListHasTheAlarmsOfOtherInstances() throws Exception {
    for (int i = 101; i < 105; i++) {
      mqtt.publish(
          "heliostream/mesa/readings",
          reading(READINGS + i).text().replaceFirst("(outlet_c\":)[\\d.]+", "$1" + (305 + i)));
    }
    String more =
        IntStream.range(0, 4)
            .mapToObj(
                i -> "  - {id: a" + i + ", location: {latitude: 1, longitude: 2, zone: UTC}}\n")
            .collect(Collectors.joining());
    Path large =
        Files.writeString(
            file.resolveSibling("large.yaml"),
            Files.readString(file.resolveSibling("other.yaml")) + more);
    try (BareConsole console = new BareConsole(SiteFile.read(large))) {
      console.server.connect(site.kafka());
      patiently()
          .untilAsserted(
              () -> {
                JsonNode worst = status(console, "?plant=a0").at("/rows/0");
                assertThat(worst.path("id").asText()).isEqualTo("mesa");
                assertThat(worst.at("/worst_alarm/kind").asText())
                    .isNotEmpty()
                    .isEqualTo(card().at("/alarms/0/kind").asText());
              });
    }
  }

  @Test
  @Order(3)
  void peopleRunThePlantByKeyboardAtADeskAndByTouchOnAPhone() throws Exception {
    // A gap in the readings gives an alarm to answer.
    mqtt.publish(reading(READINGS + 20));
    mqtt.awaitText("heliostream/mesa/alert", "stale-input");
    try (Browser browser = new Browser()) {
      browser.screen(1280, 900, "light");
      browser.driver.get("http://127.0.0.1:" + site.http().getPort() + "/");
      asAViewer(browser);
      byKeyboard(browser);
      assertEveryTabAccessible(browser);

      browser.screen(360, 740, "dark");
      browser.driver.get(other.server.url());
      logIn(browser, NAME);
      asACrew(browser);
      assertEveryTabAccessible(browser);
      assertThat(browser.text())
          .contains(NAME + " changed the authority")
          .doesNotContain("undefined", "NaN", "null");
      assertThat(browser.driver.findElements(By.id("x"))).isEmpty();
      browser.assertNoScriptError();
    }
  }

  private static void logIn(Browser browser, String name) {
    browser.tabTo("Name");
    browser.keys(name, Keys.TAB, PASSWORD, Keys.ENTER);
    browser.awaitText("Log out", "mesa");
  }

  private static void asAViewer(Browser browser) {
    assertThat(browser.text()).contains("Password").doesNotContain("mesa");
    browser.assertAccessible();
    logIn(browser, "vic");
    browser.press("Control");
    assertThat(browser.text())
        .contains("stale-input")
        .doesNotContain("Withdraw control", "Acknowledge", "Change setpoint");
    browser.press("Log out");
    browser.awaitText("Password");
    assertThat(browser.driver.findElements(By.cssSelector("[data-plant]"))).isEmpty();
  }

  private void byKeyboard(Browser browser) {
    logIn(browser, NAME);
    browser.tabTo("Withdraw control");
    browser.keys(Keys.ENTER);
    browser.awaitText("Heliostream only advises");

    browser.tabTo("Trends");
    browser.keys(Keys.ARROW_RIGHT);
    browser.tabTo("Start sequence");
    browser.keys(Keys.ENTER);
    mqtt.awaitText("heliostream/mesa/rejected", "Close the loop first");

    browser.tabTo("Grant control");
    browser.keys(Keys.ENTER);
    assertThat(browser.focused()).isEqualTo("Cancel");
    browser.assertAccessible();
    browser.keys(Keys.ESCAPE);
    assertThat(browser.focused()).isEqualTo("Grant control");
    browser.keys(Keys.ENTER, Keys.TAB, Keys.ENTER);
    browser.awaitText("Withdraw control");

    // What is typed must survive a redraw.
    browser.tabTo("New setpoint, °C");
    browser.keys("38");
    browser.driver.executeAsyncScript("refresh().then(arguments[0])");
    browser.keys("8.5", Keys.ENTER);
    browser.awaitText("388.5 °C. An operator may choose");
    browser.tabTo("Start sequence");
    browser.keys(Keys.ENTER);
    browser.awaitText("It runs until");
    assertThat(mqtt.on("heliostream/mesa/notice"))
        .filteredOn(notice -> notice.text().contains("to closed-loop"))
        .hasSize(1);

    browser.tabTo("Acknowledge stale-input");
    browser.keys(Keys.SPACE);
    mqtt.awaitText("heliostream/mesa/notice", "stale-input was acknowledged by " + NAME);
  }

  private void asACrew(Browser browser) throws IOException, InterruptedException {
    // Only a gap far longer than the last one counts as another.
    mqtt.publish(reading(READINGS + 100));
    browser.press("Shelve");
    browser.press("Shelve");
    browser.awaitText("shelved until", "by " + NAME);
    browser.press("Cleaning");
    browser.press("Mark cleaned");
    browser.awaitText("✓ Cleaned");
    browser.type("section", "3");
    browser.type("percent", "80");
    browser.press("Save reading");
    patiently()
        .untilAsserted(
            () ->
                assertThat(card().at("/cleaning/cleanliness/3").asDouble()).isBetween(0.78, 0.95));
    browser.press("Report a truck out");
    browser.awaitText("Night before 2023-06-03: up to 1 section.");
  }

  private static void assertEveryTabAccessible(Browser browser) {
    for (String tab : List.of("Trends", "Control", "Cleaning", "Energy", "Logbook")) {
      browser.press(tab);
      browser.assertAccessible();
    }
  }

  @Test
  @Order(5)
  void aReplayReproducesWhatTheConsoleDid() {
    JsonNode result =
        Cli.run(
                "replay",
                file,
                "--from",
                "2023-06-01T09:00:00Z",
                "--to",
                "2023-06-01T12:00:00Z",
                "--out",
                file.resolveSibling("out"),
                "--json")
            .json();
    assertThat(result.get("identical").asBoolean()).as(result.toString()).isTrue();
    assertThat(result.get("flow_commands").asInt()).isGreaterThanOrEqualTo(READINGS);
  }
}
