package io.heliostream.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** A real Chromium, used as a person would use it. */
final class Browser implements AutoCloseable {
  private static final int MOST_TABS = 60;

  final ChromeDriver driver;
  private final String axe;

  Browser() throws IOException {
    axe = Files.readString(Needs.npmPackage("axe-core").resolve("axe.min.js"));
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium").toFile())
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--no-proxy-server");
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.SEVERE.getName()));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver").toFile())
                .build(),
            options);
  }

  void screen(int widthPx, int heightPx, String colours) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", widthPx, "height", heightPx, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colours))));
  }

  /** The text that can be seen. */
  String text() {
    return String.valueOf(driver.executeScript("return document.body.innerText"));
  }

  void awaitText(String... words) {
    patiently().untilAsserted(() -> assertThat(text()).contains(words));
  }

  /** Clicks the first visible button with this text, or waits for one. */
  void press(String label) {
    patiently()
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(
            () -> {
              String within =
                  driver.findElements(By.cssSelector("dialog[open]")).isEmpty() ? "" : "//dialog";
              WebElement button = visible(By.xpath(within + "//button[.='" + label + "']"));
              driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", button);
              button.click();
            });
  }

  void type(String name, String text) {
    WebElement input = visible(By.name(name));
    input.clear();
    input.sendKeys(text);
  }

  private WebElement visible(By locator) {
    return driver.findElements(locator).stream()
        .filter(WebElement::isDisplayed)
        .findFirst()
        .orElseThrow(() -> new AssertionError("Nothing shows at " + locator + " in:\n" + text()));
  }

  void keys(CharSequence... keys) {
    new org.openqa.selenium.interactions.Actions(driver).sendKeys(keys).perform();
  }

  /** The name that a screen reader gives the element in focus. */
  String focused() {
    return driver.switchTo().activeElement().getAccessibleName();
  }

  void tabTo(String name) {
    for (int i = 0; i < MOST_TABS && !focused().equals(name); i++) {
      keys(Keys.TAB);
    }
    assertThat(focused()).isEqualTo(name);
  }

  /** Every rule of axe-core holds, and nothing needs scrolling sideways. */
  void assertAccessible() {
    if (Boolean.TRUE.equals(driver.executeScript("return typeof axe === 'undefined'"))) {
      driver.executeScript(axe);
    }
    Object violations =
        driver.executeAsyncScript(
            """
        axe.run({rules: {'target-size': {enabled: true}}}).then(result => arguments[0](
            result.violations.flatMap(rule => rule.nodes.map(node => `${rule.id}: ${node.html} ${node.failureSummary}`))))
        """);
    assertThat((List<?>) violations).isEmpty();
    assertThat(
            driver.executeScript(
                "const page = document.documentElement; return page.scrollWidth - page.clientWidth"))
        .isEqualTo(0L);
  }

  /** Failed requests are logged too, and the tests cause some. */
  void assertNoScriptError() {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll().toString())
        .doesNotContain("Uncaught", "Content Security Policy");
  }

  static ConditionFactory patiently() {
    return await().pollInSameThread().pollDelay(Duration.ZERO).atMost(Duration.ofMinutes(1));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
