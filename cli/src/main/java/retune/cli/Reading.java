package retune.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retune.cli.internal.console.Console;
import retune.cli.internal.results.CodeText;
import retune.cli.internal.results.NetworkText;
import retune.format.internal.plan.ReadPlan;
import retune.format.internal.text.Aliases;
import retune.format.internal.text.Source;
import retune.network.Network;
import retune.network.Retuning;
import retune.planning.internal.Choices;
import retune.planning.internal.SheetPlan;

/**
 * Opens users' files, and remembers them and their warnings. What they hold depends on the
 * technology.
 */
abstract class Reading {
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

  private final List<String> warned = new ArrayList<>();
  private @Nullable Aliases aliases;
  private final List<Path> opened = new ArrayList<>();

  /** Says nothing but warnings. */
  abstract Subject read(Path path, Choices.Purpose purpose, Console console);

  /** Whether a sheet's TRX counts win over its channels. */
  boolean byCount() {
    return false;
  }

  /** Whether channels are being given up, so that nothing else should change. */
  boolean refarming() {
    return false;
  }

  Subject subject(Path path, Choices.Purpose purpose, Console console) {
    Subject subject = read(path, purpose, console);
    console.note(NetworkText.overview(subject.network()));
    return subject;
  }

  /** A {@code partial} plan may lack TRXs of the network, and have others. */
  ReadPlan plan(Network network, Path path, boolean partial, Console console) {
    return SheetPlan.read(network, open(path, console), byCount(), partial);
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
            })
        .called(console.nameOf(path));
  }
}
