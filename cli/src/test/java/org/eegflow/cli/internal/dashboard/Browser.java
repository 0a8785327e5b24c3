package org.eegflow.cli.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eegflow.testing.internal.TestData;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The machine's own Chromium, headless and unable to look up any name. Nothing is downloaded. */
final class Browser implements AutoCloseable {
  /** Held, since a logger that is collected forgets its level. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static final String COLOURED_COLUMNS =
      """
      const [selector, from, to] = arguments;
      const canvas = document.querySelector(selector);
      if (!canvas) return 0;
      const top = Math.round(from * canvas.height);
      const { data, width } = canvas.getContext("2d")
        .getImageData(0, top, canvas.width, Math.round(to * canvas.height) - top);
      const columns = new Set();
      for (let at = 0; at < data.length; at += 4) {
        const [r, g, b, alpha] = [data[at], data[at + 1], data[at + 2], data[at + 3]];
        if (alpha > 60 && Math.max(r, g, b) - Math.min(r, g, b) > 20) columns.add((at / 4) % width);
      }
      return columns.size / width;
      """;

  private final ChromeDriver driver;

  Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(installed("chromium"))
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--window-size=1280,900",
                "--force-prefers-reduced-motion",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(installed("chromedriver"))
                .withTimeout(Dashboard.PATIENCE)
                .build(),
            options);
  }

  private static File installed(String program) {
    Optional<File> found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(folder -> new File(folder, program))
            .filter(File::canExecute)
            .findFirst();
    TestData.require(
        found.isPresent(), program + " is not installed (Debian: chromium and chromium-driver)");
    return found.orElseThrow();
  }

  /** Loads the page afresh, and forgets the errors of the one before. */
  void open(URI address) {
    driver.get("about:blank");
    errors();
    driver.get(address.toString());
  }

  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  void click(String selector) {
    driver.findElement(By.cssSelector(selector)).click();
  }

  /** The text of each visible element that matches, all read at one moment. */
  List<String> texts(String selector) {
    List<?> texts =
        (List<?>)
            driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility({visibilityProperty: true})).map(e => e.textContent)",
                selector);
    return texts.stream().map(String::valueOf).toList();
  }

  /** Waits until the visible elements that match say all of this between them. */
  void sees(String selector, String... parts) {
    Dashboard.patiently()
        .untilAsserted(
            () -> assertThat(String.join("\n", texts(selector))).as(selector).contains(parts));
  }

  /** Waits until a band of a plot, in shares of its height, is coloured over most of its width. */
  void seesPainted(String plot, double from, double to) {
    Dashboard.patiently()
        .untilAsserted(() -> assertThat(paintedShare(plot, from, to)).as(plot).isGreaterThan(0.75));
  }

  private double paintedShare(String plot, double from, double to) {
    return ((Number) driver.executeScript(COLOURED_COLUMNS, plot + " canvas", from, to))
        .doubleValue();
  }

  Object value(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** The console's errors since the last call. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
