package retune.cli.internal.ui;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.cli.internal.console.Exit;
import retune.cli.internal.console.PrettyJson;
import retune.cli.internal.console.Terminals;

/** One command that the page has asked for, with the folder that takes its files. */
final class Job {
  /** The figures that {@code --json} prints for any plan. */
  record Figures(
      double cost,
      long violations,
      @Nullable Integer changes,
      @Nullable String stoppedBy,
      @Nullable String estimate) {}

  /** What the page is told of a job that has ended; {@code figures} is null if it failed. */
  record Outcome(
      String id,
      String title,
      String sheet,
      boolean pci,
      String command,
      @Nullable Figures figures,
      List<Remark> remarks,
      List<String> files) {}

  final Path folder;
  final Transcript transcript;
  private final String title;
  private final Inputs inputs;
  private final List<String> arguments;
  private final String command;

  /**
   * The {@code arguments} leave out where the results go; {@code more} names files that are not the
   * inputs'.
   */
  Job(
      String title,
      Path folder,
      Inputs inputs,
      List<String> arguments,
      Map<String, String> more,
      PrintWriter terminal) {
    this.title = title;
    this.folder = folder;
    this.inputs = inputs;
    this.arguments = arguments;
    Map<String, String> names = new HashMap<>(inputs.names());
    names.putAll(more);
    names.put(folder.resolve(Inputs.FREEZE).toString(), Inputs.FREEZE);
    names.put(folder.resolve("report.html").toString(), "report.html");
    command = Shell.line(arguments, names, Terminals.onWindows(System.getProperties()));
    transcript = new Transcript(inputs, names, terminal);
  }

  String id() {
    return String.valueOf(folder.getFileName());
  }

  /** {@code unshown} are options that only the page needs. */
  Outcome run(Commands commands, String... unshown) {
    Figures figures = null;
    List<String> files = List.of();
    try {
      int status =
          commands.run(
              transcript,
              Stream.of(arguments, List.of(unshown), List.of("--json"))
                  .flatMap(List::stream)
                  .toArray(String[]::new));
      if (status < Exit.BAD_INPUT) {
        try (Stream<Path> written = Files.list(folder)) {
          files = written.map(file -> String.valueOf(file.getFileName())).sorted().toList();
        }
        figures = PrettyJson.parse(transcript.result(), Figures.class);
      }
    } catch (IOException | RuntimeException | StackOverflowError e) {
      e.printStackTrace(transcript.err());
    }
    transcript.end();
    if (figures == null
        && transcript.remarks().stream().noneMatch(remark -> remark.kind().equals(Remark.ERROR))) {
      transcript.error(
          "Retune failed, through no fault of your input; the window that started it has the"
              + " details");
    }
    return new Outcome(
        id(),
        title,
        inputs.hasSheet() ? inputs.sheet().name() : "",
        inputs.form().pci(),
        command,
        figures,
        transcript.remarks(),
        files);
  }
}
