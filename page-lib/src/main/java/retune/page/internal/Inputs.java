package retune.page.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.format.AtomicFile;
import retune.format.CsvOut;
import retune.input.Setting;
import retune.network.InputException;
import retune.planning.Project;

/** The files and the form at one moment. */
record Inputs(Map<Upload.Slot, Upload> files, PageForm form) {
  static final Inputs NONE = new Inputs(Map.of(), PageForm.EMPTY);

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

  Project project() {
    Project project = Project.gsm(sheet().path());
    for (Map.Entry<Upload.Slot, Upload> file : files.entrySet()) {
      project =
          project.withFile(file.getKey().setting, file.getValue().path(), file.getValue().name());
    }
    return form.applyTo(project);
  }

  /** Whether the live plan would be judged alike under both. */
  boolean auditsLike(Inputs other) {
    Project ours = project().forAudit();
    Project theirs = other.project().forAudit();
    return files.equals(other.files)
        && Stream.of(Setting.values())
            .allMatch(setting -> ours.given(setting).equals(theirs.given(setting)));
  }

  void writeFrozen(Path freeze) throws IOException {
    if (!form.frozen().isEmpty()) {
      AtomicFile.write(
          freeze,
          out -> CsvOut.write(out, List.of("cell"), csv -> form.frozen().forEach(csv::row)));
    }
  }
}
