package retune.cli;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.OutsideFailure;
import retune.cli.internal.remote.KafkaOptions;
import retune.cli.internal.supervisor.Ports;
import retune.cli.internal.ui.Page;

@CommandLine.Command(
    name = "ui",
    description = "Opens a page in your browser, for planning without a terminal.")
final class UiCommand implements Action {
  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The page's port on loopback (default: any free one).")
  int port;

  @Option(names = "--no-browser", description = "Only print the page's address.")
  boolean noBrowser;

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    if (ModuleLayer.boot().findModule("jdk.httpserver").isEmpty()) {
      throw new OutsideFailure(
          "this Java lacks the module jdk.httpserver, which the page needs; install a full Java 17"
              + " or later");
    }
    if (port != 0) {
      Ports.checkFree(port, "--port");
    }
    if (kafka.given()) {
      kafka.remote(console);
    }
    CountDownLatch quit = new CountDownLatch(1);
    try (Console.Stop stop = console.whenStopped(quit::countDown);
        Page page = new Page(port, Main::run, kafka.arguments(), console, quit::countDown)) {
      console.result("ready at " + page.address());
      console.note(
          "Leave this window open while you work. Ctrl-C, or Quit on the page, ends Retune and"
              + " removes what you have not downloaded.");
      if (!noBrowser) {
        page.open();
      }
      quit.await();
    }
    return Exit.DONE;
  }
}
