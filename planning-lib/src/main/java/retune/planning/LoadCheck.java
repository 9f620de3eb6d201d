package retune.planning;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import retune.input.Diagnostic;

/**
 * What became of a run's work order, by a later export.
 *
 * @param changes each that the run ordered
 * @param others what else differs from the run's sheet
 * @param unchecked what the export has no column for
 */
public record LoadCheck(List<Ordered> changes, List<Other> others, List<String> unchecked) {
  public enum State {
    LOADED,
    NOT_LOADED,
    /** In part, or with other values. */
    LOADED_OTHERWISE,
    /** The export has no such active cell. */
    CELL_GONE,
    /** The export has no column for what was changed. */
    UNKNOWN
  }

  /** A TRX's values in words: before the run, as it planned them, and in the export. */
  public record Ordered(
      String cell,
      int trx,
      String controller,
      State state,
      String before,
      String planned,
      String found) {}

  public record Other(String cell, String controller, String change) {}

  public LoadCheck {
    changes = List.copyOf(changes);
    others = List.copyOf(others);
    unchecked = List.copyOf(unchecked);
  }

  /**
   * Compares a project's sheet with the one that a run wrote to its folder. The project is that of
   * {@link Project#ofRun}, with the export as its network.
   */
  public static LoadCheck of(Project export, Path folder, Consumer<Diagnostic> warnings) {
    return new ExportComparison(export.choices(), folder, warnings).check();
  }
}
