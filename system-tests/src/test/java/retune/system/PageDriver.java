package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The page of a running {@code retune ui}, as a user works it. */
final class PageDriver {
  private final Browser browser;

  PageDriver(Browser browser, Child ui) {
    this.browser = browser;
    Child.until("ready", () -> ui.out().endsWith("/\n") || !ui.process.isAlive());
    assertThat(ui.out()).as(ui.err()).startsWith("ready at http://127.0.0.1:");
    browser.driver.get(ui.out().strip().substring("ready at ".length()));
    settle();
  }

  /** Waits until nothing is being sent, read or searched. */
  void settle() {
    await("");
  }

  void await(String busy) {
    Child.until(
        "the page to be " + busy,
        () -> busy.equals(browser.find("body").getDomAttribute("data-busy")));
  }

  void choose(String slot, Path file) {
    String box = ".file[data-field=" + slot + "] ";
    browser.find(box + "input").sendKeys(file.toAbsolutePath().normalize().toString());
    Child.until(
        "the upload", () -> browser.text(box + ".name").equals(file.getFileName().toString()));
    settle();
  }

  void type(String name, String value) {
    browser
        .find("[name=" + name + "]")
        .sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.BACK_SPACE, value, Keys.TAB);
    settle();
  }

  void press(String selector) {
    browser.find(selector).sendKeys(Keys.ENTER);
  }

  /** Works within the report that the page shows, once it has one with this text. */
  void inReport(String text, Runnable work) {
    Child.until(
        "the report",
        () ->
            (Boolean)
                browser.run(
                    "const page = document.getElementById('report').contentDocument; return"
                        + " page.readyState === 'complete' &&"
                        + " page.body.innerText.includes(arguments[0])",
                    text));
    browser.driver.switchTo().frame(browser.find("#report"));
    try {
      work.run();
    } finally {
      browser.driver.switchTo().defaultContent();
    }
  }

  /** Drags around the left half of the map. */
  void lasso(String button) {
    press(button);
    Child.until("the pen", () -> browser.text("#status").startsWith("Drag"));
    inReport(
        "Cells and",
        () ->
            new Actions(browser.driver)
                .moveToElement(browser.find("#map"), 0, -200)
                .clickAndHold()
                .moveByOffset(-250, 0)
                .moveByOffset(0, 400)
                .moveByOffset(250, 0)
                .moveByOffset(0, -390)
                .release()
                .perform());
    settle();
  }

  Path download(String name) {
    press("#toolbar a[download='" + name + "']");
    Path file = browser.downloads.resolve(name);
    Child.until(name, () -> Files.size(file) > 0);
    return file;
  }
}
