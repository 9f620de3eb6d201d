package retune.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.format.internal.research.PciFileReader;
import retune.format.internal.text.ChannelLists;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.internal.PciChoices;
import retune.network.internal.Pools;
import retune.planning.internal.Choices;
import retune.planning.internal.PciStudy;
import retune.planning.internal.Sources;
import retune.planning.internal.export.SheetCopy;

/** The options for reading a network of LTE or NR cells. */
final class PciOptions extends Reading {
  private static final Pattern DISTANCE =
      Pattern.compile("(?i)(\\d{1,7}(?:[.,]\\d{1,2}|\\.\\d+)?)\\h*(k?m)");

  @Option(
      names = "--range",
      paramLabel = "PCIS",
      description =
          "The PCIs that may be used, such as 0-449 (default: 0-503 for LTE, 0-1007 for NR).")
  List<String> range = new ArrayList<>();

  @Option(
      names = "--reserved",
      paramLabel = "PCIS",
      description = "PCIs that no planned cell may have, such as 450-503.")
  List<String> reserved = new ArrayList<>();

  @Option(
      names = "--modulo",
      paramLabel = "N",
      description =
          "Cells interfere if their PCIs are equal modulo this (default: 3, or a benchmark's own).")
  @Nullable Integer modulo;

  @Option(
      names = "--mod6-weight",
      paramLabel = "X",
      description = "Interference counts this much more between PCIs that are equal modulo 6.")
  double mod6;

  @Option(names = "--mod30-weight", paramLabel = "X", description = "The same for modulo 30.")
  double mod30;

  @Option(
      names = "--reuse-distance",
      paramLabel = "DISTANCE",
      description = "Use no PCI twice on a carrier within this, such as 3km or 800m.")
  @Nullable String reuse;

  @Option(
      names = "--same-sss",
      description = "Keep a site's sectors on one SSS: PCIs 3n, 3n+1 and 3n+2.")
  boolean sameSss;

  @CommandLine.ArgGroup(validate = false, heading = "For a planner's sheet:%n")
  SourceOptions sheet = new SourceOptions();

  @Override
  Subject read(Path path, Choices.Purpose purpose, Console console) {
    PciChoices choices =
        new PciChoices(
            pcis("--range", range),
            pcis("--reserved", reserved),
            modulo,
            mod6,
            mod30,
            metres(),
            sameSss);
    if (choices.cost(3).modulo() != 3 && sameSss) {
      throw new InputException("--same-sss needs a modulo of 3; drop it, or --modulo");
    }
    Source source = open(path, console);
    if (PciFileReader.recognises(source)) {
      if (sheet.given() || sameSss || reuse != null) {
        throw new InputException(
            path
                + ": this benchmark has no sites or positions and holds its own neighbours;"
                + " drop --same-sss, --reuse-distance and the options for a sheet");
      }
      PciFileReader.Read read = PciFileReader.read(source, choices);
      return new Subject(read.network(), new Subject.Live(read.live(), List.of(), null));
    }
    Sources sources = sheet.sources(false, true, other -> open(other, console));
    PciStudy study = new PciStudy(source, sources, choices);
    return new Subject(
        study.network(),
        new Subject.Live(
            study.live(), List.of(), SheetCopy.of(source, study.table(), sources.table())));
  }

  private static Channels pcis(String option, List<String> values) {
    String mend =
        option + " is " + Fields.quote(values) + "; write PCIs from 0 to 1007, like 0-449,480-503";
    Channels pcis;
    try {
      pcis = Pools.union(values.stream().map(text -> ChannelLists.read(option, text, false)));
    } catch (InputException e) {
      throw new InputException(mend);
    }
    if (pcis.isEmpty() != values.isEmpty() || !pcis.without(PciChoices.NR).isEmpty()) {
      throw new InputException(mend);
    }
    return pcis;
  }

  private double metres() {
    if (reuse == null) {
      return 0;
    }
    Matcher distance = DISTANCE.matcher(reuse.strip());
    if (!distance.matches()) {
      throw new InputException(
          "--reuse-distance is "
              + Fields.quote(reuse)
              + "; write it with its unit, such as 3km or 800m");
    }
    return Double.parseDouble(distance.group(1).replace(',', '.'))
        * (distance.group(2).length() == 2 ? 1000 : 1);
  }
}
