package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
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

  /** Drags straight across the left half of the map. */
  void drag(String button) {
    press(button);
    Child.until("the pen", () -> browser.text("#status").startsWith("Drag"));
    inReport(
        "Cells and",
        () ->
            new Actions(browser.driver)
                .moveToElement(browser.find("#map"), -250, -200)
                .clickAndHold()
                .moveByOffset(125, 200)
                .moveByOffset(125, 200)
                .release()
                .perform());
    settle();
  }

  /** As from the desktop onto the main area. */
  void drop(String name, byte[] content) {
    browser.run(
        "const files = new DataTransfer(); files.items.add(new"
            + " File([Uint8Array.from(atob(arguments[1]), c => c.charCodeAt(0))], arguments[0]));"
            + " document.getElementById('main').dispatchEvent(new DragEvent('drop', {dataTransfer:"
            + " files}))",
        name,
        Base64.getEncoder().encodeToString(content));
    Child.until(
        name, () -> (browser.texts(".file .name") + browser.text("#notice")).contains(name));
  }

  /** Presses Run, and waits for a run of this title. */
  void run(String title) {
    press("#run");
    awaitView(title);
  }

  void awaitView(String title) {
    Child.until(title, () -> browser.texts("#views [aria-current]").contains(title));
    settle();
  }

  /** Stop takes no notice of a press just after Run, so this may take several. */
  void stop() {
    Child.until(
        "the search to stop",
        () -> {
          browser.run("document.getElementById('stop').click()");
          return !browser.find("#stop").isDisplayed();
        });
    settle();
  }

  /** The file of the link whose name ends so. */
  Path download(String ending) {
    WebElement link = browser.find("#toolbar a[download$='" + ending + "']");
    Path file = browser.downloads.resolve(link.getDomAttribute("download"));
    file.toFile().delete();
    if (!link.isDisplayed()) {
      press("#more");
    }
    link.sendKeys(Keys.ENTER);
    Child.until(ending, () -> Files.size(file) > 0);
    return file;
  }

  String value(String selector) {
    return browser.find(selector).getDomProperty("value");
  }

  /** Presses Tab until the keyboard is at a control, and then these keys. */
  void tabTo(String selector, CharSequence... keys) {
    boolean back =
        (Boolean)
            browser.run(
                "return Boolean(document.activeElement.compareDocumentPosition("
                    + "document.querySelector(arguments[0])) & Node.DOCUMENT_POSITION_PRECEDING)",
                selector);
    for (int presses = 0;
        !(Boolean) browser.run("return document.activeElement.matches(arguments[0])", selector);
        presses++) {
      assertThat(presses).as("presses of Tab on the way to " + selector).isLessThan(60);
      Actions tab = new Actions(browser.driver);
      (back ? tab.keyDown(Keys.SHIFT).sendKeys(Keys.TAB).keyUp(Keys.SHIFT) : tab.sendKeys(Keys.TAB))
          .perform();
    }
    for (CharSequence key : keys) {
      new Actions(browser.driver).sendKeys(key).perform();
    }
    settle();
  }
}
