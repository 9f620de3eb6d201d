package retune.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.cli.internal.results.CodeText;
import retune.cli.internal.results.NetworkText;
import retune.format.internal.NetworkFiles;
import retune.format.internal.plan.ReadPlan;
import retune.format.internal.text.Aliases;
import retune.format.internal.text.Source;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Retuning;
import retune.planning.internal.Choices;
import retune.planning.internal.SheetPlan;
import retune.planning.internal.Study;
import retune.planning.internal.export.SheetCopy;

/** The options of every command that reads users' files. */
final class ReadingOptions {
  static final String NETWORK =
      "A sheet with a row for each cell (.xlsx or .csv); a folder with cells.csv and"
          + " interference.csv; or a benchmark: a .scen or .ctr file, or a prefix such as"
          + " data/Denver.";

  @Option(
      names = "--all-rows",
      description =
          "For benchmarks like Denver: also count matrix rows whose mean C/I is not above 0.")
  boolean allRows;

  @Option(
      names = "--channels",
      paramLabel = "N",
      description = "For a .ctr benchmark: its number of channels.")
  int channels;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of files that are not Unicode, such as windows-1251.")
  @Nullable Charset encoding;

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description =
          "Names a header that was not recognised, such as azimuth=Direction. NAME= leaves a column"
              + " unread.")
  List<String> columns = new ArrayList<>();

  @CommandLine.ArgGroup(validate = false, heading = "For a planner's sheet:%n")
  SheetOptions sheet = new SheetOptions();

  @CommandLine.ArgGroup(validate = false, heading = "BSICs and hopping:%n")
  CodeOptions codes = new CodeOptions();

  private final List<String> warned = new ArrayList<>();
  private @Nullable Aliases aliases;
  private final List<Path> opened = new ArrayList<>();

  Subject subject(Path path, Choices.Purpose purpose, Console console) {
    Subject subject = read(path, channels, purpose, console);
    console.note(NetworkText.overview(subject.network()));
    return subject;
  }

  /** Says nothing but warnings. */
  Subject read(Path path, int spectrum, Choices.Purpose purpose, Console console) {
    Source source = open(path, console);
    if (spectrum != 0 || !NetworkFiles.isSheet(source, sheet.given())) {
      Network network = NetworkFiles.read(source, allRows, spectrum);
      if (sheet.given()) {
        throw new InputException(
            path
                + ": this network holds its own pools, rules and interference, and an option was"
                + " given that is for a planner's sheet; drop it, and see --help for which those"
                + " are");
      }
      return new Subject(codes.apply(network), null);
    }
    Choices choices = sheet.choices(purpose, other -> open(other, console));
    Study study = new Study(source, choices);
    return new Subject(
        codes.apply(study.network()),
        new Subject.Sheet(
            study.live(),
            study.table().removed(),
            SheetCopy.of(source, study.table(), choices.table())));
  }

  /** A {@code partial} plan may lack TRXs of the network, and have others. */
  ReadPlan plan(Network network, Path path, boolean partial, Console console) {
    return SheetPlan.read(network, open(path, console), sheet.byCount, partial);
  }

  /** To be called once all files are read; returns them. */
  List<Path> finish() {
    aliases().requireUsed();
    return List.copyOf(opened);
  }

  /** A network with what was warned of and assumed on the way to a plan, for the reports. */
  Network annotated(Network network, Retuning retuning, Console console) {
    List<String> assumed = CodeText.notes(network, retuning);
    assumed.forEach(note -> console.note("  " + note));
    return network.withNotes(Stream.concat(assumed.stream(), warned.stream().distinct()).toList());
  }

  private Aliases aliases() {
    if (aliases == null) {
      aliases = new Aliases(columns);
    }
    return aliases;
  }

  Source open(Path path, Console console) {
    opened.add(path);
    Path folder = path.getParent();
    return new Source(
        path,
        encoding,
        aliases(),
        warning -> {
          // Reports are passed on, so they name files without their folders.
          warned.add(
              folder == null
                  ? warning
                  : warning.replace(folder + folder.getFileSystem().getSeparator(), ""));
          console.warn(warning);
        });
  }
}
