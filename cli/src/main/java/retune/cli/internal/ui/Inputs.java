package retune.cli.internal.ui;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retune.format.AtomicFile;
import retune.format.CsvOut;
import retune.format.internal.text.Aliases;
import retune.format.internal.text.Source;
import retune.network.InputException;

/** The files and the form at one moment, and the commands that they amount to. */
record Inputs(Map<Upload.Slot, Upload> files, Form form) {
  static final String FREEZE = "freeze.csv";

  Inputs with(Upload.Slot slot, @Nullable Upload file) {
    Map<Upload.Slot, Upload> next = new EnumMap<>(Upload.Slot.class);
    next.putAll(files);
    next.compute(slot, (key, old) -> file);
    return new Inputs(next, form);
  }

  boolean hasSheet() {
    return files.containsKey(Upload.Slot.SHEET);
  }

  Upload sheet() {
    if (!hasSheet()) {
      throw new InputException("there is no sheet yet; drop one on the page");
    }
    return requireNonNull(files.get(Upload.Slot.SHEET));
  }

  /** Judges the live plan. */
  List<String> audit() {
    List<String> words = reading(form.pci() ? "pci" : "evaluate", false);
    if (form.pci()) {
      words.add("--audit");
    }
    return words;
  }

  /** Judges one plan beside another, both by the present settings. */
  List<String> comparison(Path plan, Path earlier) {
    List<String> words = audit();
    words.addAll(form.pci() ? List.of("--from=" + plan) : List.of(plan.toString(), "--partial"));
    words.add("--against=" + earlier);
    return words;
  }

  /** {@code freeze} is where {@link #writeFrozen} puts the list. */
  List<String> search(Path freeze, List<String> cluster) {
    List<String> words = reading(form.pci() ? "pci" : "solve", true);
    if (!form.frozen().isEmpty()) {
      words.add("--freeze=" + freeze);
    }
    words.addAll(cluster);
    return words;
  }

  void writeFrozen(Path freeze) throws IOException {
    if (!form.frozen().isEmpty()) {
      AtomicFile.write(
          freeze,
          out -> CsvOut.write(out, List.of("cell"), csv -> form.frozen().forEach(csv::row)));
    }
  }

  private List<String> reading(String command, boolean searching) {
    List<String> words = new ArrayList<>(List.of(command, sheet().path().toString()));
    files.forEach(
        (slot, file) -> {
          if (slot != Upload.Slot.SHEET) {
            words.add("--" + slot.key() + "=" + file.path());
          }
        });
    words.addAll(form.arguments(searching));
    return words;
  }

  /** The user's name for each stored file. */
  Map<String, String> names() {
    return files.values().stream()
        .collect(Collectors.toMap(file -> file.path().toString(), Upload::name));
  }

  /** A file as the commands open it. */
  Source open(Upload file) {
    Charset encoding = null;
    try {
      encoding =
          form.value(Field.ENCODING).isEmpty() ? null : Charset.forName(form.value(Field.ENCODING));
    } catch (IllegalArgumentException e) {
      // The command says what is wrong with it.
    }
    return new Source(file.path(), encoding, new Aliases(form.values(Field.COLUMN)), warning -> {});
  }
}
