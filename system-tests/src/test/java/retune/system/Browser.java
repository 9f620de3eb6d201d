package retune.system;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.remote.RemoteWebDriver;
import retune.cli.EmbeddedBroker;
import retune.fixtures.Surroundings;

/** Headless Chromium, through a driver that listens on loopback. */
final class Browser implements AutoCloseable {
  final RemoteWebDriver driver;
  final Path downloads;
  private final Child process;

  Browser(Path profile) throws IOException {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-quic",
                "--window-size=1300,1000",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    downloads = profile.resolve("downloads");
    Map<String, Object> options =
        Map.of(
            "binary",
            Surroundings.program("chromium"),
            "args",
            flags,
            "prefs",
            Map.of("download.default_directory", downloads.toString()));
    int port = EmbeddedBroker.freePort();
    process = Child.start(Surroundings.program("chromedriver"), "--port=" + port);
    Child.until("the driver", () -> Rig.get(port, "/status").statusCode() == 200);
    driver =
        new RemoteWebDriver(
            URI.create("http://127.0.0.1:" + port).toURL(),
            new ImmutableCapabilities("browserName", "chrome", "goog:chromeOptions", options),
            /* enableTracing= */ false);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** All the text of an element, folded away or not. */
  String text(String selector) {
    return find(selector).getDomProperty("textContent");
  }

  List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream()
        .map(element -> element.getDomProperty("textContent"))
        .toList();
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      process.close();
    }
  }
}
