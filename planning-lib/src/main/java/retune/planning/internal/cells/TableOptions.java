package retune.planning.internal.cells;

import retune.input.Setting;
import retune.planning.internal.project.Choices;
import retune.planning.internal.project.Convention;

/**
 * How a table of cells is read.
 *
 * @param tab the workbook's tab; empty to find it
 * @param byCount whether a TRX count wins over the channels that its row lists
 * @param joinsRows whether rows that are one cell are read as one
 */
public record TableOptions(SheetLayout layout, String tab, boolean byCount, boolean joinsRows) {
  public static TableOptions of(SheetLayout layout, String tab, Choices choices) {
    return new TableOptions(
        layout,
        tab,
        choices.isOn(Setting.TRUST_TRX_COUNT),
        !Convention.SHARED_CELLS.isIgnored(choices));
  }
}
