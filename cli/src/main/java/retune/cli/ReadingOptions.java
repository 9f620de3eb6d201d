package retune.cli;

import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.format.internal.NetworkFiles;
import retune.format.internal.research.PciFileReader;
import retune.format.internal.text.Source;
import retune.network.InputException;
import retune.network.Network;
import retune.planning.internal.Choices;
import retune.planning.internal.Study;
import retune.planning.internal.export.SheetCopy;

/** The options of every command that reads a GSM network. */
final class ReadingOptions extends Reading {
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

  @CommandLine.ArgGroup(validate = false, heading = "For a planner's sheet:%n")
  SheetOptions sheet = new SheetOptions();

  @CommandLine.ArgGroup(validate = false, heading = "BSICs and hopping:%n")
  CodeOptions codes = new CodeOptions();

  @Override
  boolean byCount() {
    return sheet.byCount;
  }

  @Override
  boolean refarming() {
    return !sheet.block.isEmpty();
  }

  @Override
  Subject read(Path path, Choices.Purpose purpose, Console console) {
    return read(path, channels, purpose, console);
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
    if (PciFileReader.recognises(source)) {
      throw new InputException(path + ": this is a network of PCIs; plan it with retune pci");
    }
    Choices choices = sheet.choices(purpose, other -> open(other, console));
    Study study = new Study(source, choices);
    return new Subject(
        codes.apply(study.network()),
        new Subject.Live(
            study.live(),
            study.table().removed(),
            SheetCopy.of(source, study.table(), choices.sources().table())));
  }
}
