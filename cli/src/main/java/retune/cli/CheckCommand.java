package retune.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retune.cli.internal.console.Console;
import retune.cli.internal.console.Exit;
import retune.cli.internal.results.AuditText;
import retune.input.Setting;
import retune.planning.LoadCheck;
import retune.planning.Project;
import retune.planning.internal.output.PrettyJson;

@CommandLine.Command(
    name = "check",
    description =
        "Says which of a run's changes a later export shows as loaded, which it does not, and what"
            + " else has changed.")
final class CheckCommand extends StudyCommand {
  private static final int LINES_SHOWN = 50;

  @Parameters(index = "0", paramLabel = "EXPORT", description = "The later sheet of cells.")
  Path first = Path.of("");

  @Parameters(index = "1", paramLabel = "DIR", description = "The folder that the run wrote.")
  Path second = Path.of("");

  @Option(
      names = "--json",
      description = "Print one JSON object, with every change, instead of text.")
  boolean json;

  @Override
  Setting.Scope scope() {
    return Setting.Scope.ANY;
  }

  @Override
  boolean takes(Setting setting) {
    return Set.of(Setting.TAB, Setting.ENCODING, Setting.COLUMN).contains(setting);
  }

  @Override
  public int run(Console console) throws IOException {
    boolean swapped = Files.isDirectory(first) && !Files.isDirectory(second);
    Path folder = swapped ? first : second;
    LoadCheck check =
        LoadCheck.of(
            withOptions(Project.ofRun(folder).with(Setting.NETWORK, swapped ? second : first)),
            folder,
            console::tell);
    console.result(
        json
            ? PrettyJson.of(check)
            : describe(check, Project.ofRun(folder).given(Setting.TECHNOLOGY).contains("pci")));
    return Exit.DONE;
  }

  private static String describe(LoadCheck check, boolean pci) {
    StringBuilder text = new StringBuilder();
    for (LoadCheck.State state : LoadCheck.State.values()) {
      List<LoadCheck.Ordered> own =
          check.changes().stream().filter(change -> change.state() == state).toList();
      if (state == LoadCheck.State.LOADED) {
        text.append("loaded: " + own.size() + " of " + check.changes().size() + "\n");
      } else if (state == LoadCheck.State.NOT_LOADED || !own.isEmpty()) {
        text.append(
            lines(
                    state.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    own.stream()
                        .map(
                            change ->
                                cell(change.cell(), change.controller())
                                    + (pci ? "" : " TRX " + change.trx())
                                    + ": planned "
                                    + change.planned()
                                    + "; found "
                                    + change.found())
                        .toList())
                + "\n");
      }
    }
    return text
        + lines(
            "changed besides",
            check.others().stream()
                .map(other -> cell(other.cell(), other.controller()) + ": " + other.change())
                .toList())
        + AuditText.unchecked(check.unchecked());
  }

  private static String cell(String name, String controller) {
    return name + (controller.isEmpty() ? "" : " (" + controller + ")");
  }

  private static String lines(String title, List<String> all) {
    return title
        + ": "
        + all.size()
        + all.stream().limit(LINES_SHOWN).map(line -> "\n  " + line).collect(Collectors.joining())
        + (all.size() > LINES_SHOWN
            ? "\n  and " + (all.size() - LINES_SHOWN) + " more; --json lists all"
            : "");
  }
}
