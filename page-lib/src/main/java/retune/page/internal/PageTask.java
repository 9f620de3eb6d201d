package retune.page.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import retune.audit.Audit;
import retune.input.Diagnostic;
import retune.network.InputException;
import retune.network.Network;
import retune.network.internal.Technology;
import retune.run.OutsideFailure;
import retune.run.Summary;

/** An audit, search or fetch that the page has asked for, with the folder that takes its files. */
final class PageTask {
  /** Of any plan. {@code size} is its network's, in words. */
  record Figures(
      double cost,
      long violations,
      @Nullable Integer changes,
      @Nullable String stoppedBy,
      @Nullable String estimate,
      String size,
      long doubts,
      List<String> unchecked) {
    static Figures of(Network network, Audit audit, long violations, List<String> unchecked) {
      return new Figures(
          audit.score().cost(),
          violations,
          null,
          null,
          network.estimate().isEmpty() ? null : network.estimate(),
          Technology.of(network).size(network),
          audit.doubtCount(),
          unchecked);
    }

    static Figures of(Network network, Summary run) {
      return new Figures(
          run.cost(),
          run.violations(),
          run.changes(),
          run.stoppedBy(),
          run.estimate(),
          Technology.of(network).size(network),
          run.doubts(),
          run.unchecked());
    }
  }

  /** What the page is told of a task that has ended; {@code figures} is null if it failed. */
  record Outcome(
      String id,
      String title,
      String sheet,
      boolean pci,
      String command,
      String runId,
      @Nullable Figures figures,
      List<Remark> remarks,
      List<String> files) {}

  /** Writes a task's files. */
  interface Work {
    Figures run(PageTask task) throws IOException, InterruptedException;
  }

  final Path folder;
  final TaskFiles files;
  final TaskLog log;
  private final String title;
  private final Inputs inputs;
  private final String command;
  private final Work work;

  PageTask(String title, Path folder, Inputs inputs, String command, Work work) {
    this.title = title;
    this.folder = folder;
    files = new TaskFiles(folder);
    this.inputs = inputs;
    this.command = command;
    this.work = work;
    log = new TaskLog(inputs.files());
  }

  String id() {
    return String.valueOf(folder.getFileName());
  }

  /** A fault of ours leaves its trace on the {@code terminal}. */
  Outcome run(PrintWriter terminal) {
    Figures figures = null;
    List<String> names = List.of();
    try {
      Figures found = work.run(this);
      names = files.names();
      figures = found;
    } catch (InputException e) {
      e.diagnostics().forEach(log::diagnostic);
    } catch (OutsideFailure | KafkaException e) {
      fail(OutsideFailure.rootCause(e));
    } catch (IOException | UncheckedIOException e) {
      fail(
          "the temporary folder cannot be used ("
              + OutsideFailure.rootCause(e)
              + "); check the free space");
    } catch (OutOfMemoryError e) {
      fail(
          "out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; start Retune with more, such as JAVA_OPTS=-Xmx8g");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | StackOverflowError e) {
      e.printStackTrace(terminal);
      fail(
          "Retune failed, through no fault of your input; the window that started it has the"
              + " details");
    }
    log.end();
    return new Outcome(
        id(),
        title,
        inputs.hasSheet() ? inputs.sheet().name() : "",
        inputs.form().pci(),
        command,
        log.runId(),
        figures,
        log.remarks(),
        names);
  }

  private void fail(String text) {
    log.diagnostic(Diagnostic.of(Diagnostic.Severity.ERROR, text));
  }
}
