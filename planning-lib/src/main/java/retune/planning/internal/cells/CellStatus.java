package retune.planning.internal.cells;

import java.util.Set;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Source;
import retune.format.internal.text.Spelling;
import retune.input.Message;

/** Whether a row's cell is on the air. */
final class CellStatus {
  private static final Set<String> ACTIVE =
      Set.of(
          "",
          "active",
          "activated",
          "act",
          "on",
          "onair",
          "yes",
          "y",
          "true",
          "1",
          "unlocked",
          "enabled",
          "live",
          "up",
          "normal",
          "ok",
          "working",
          "operational",
          "inservice",
          "planned",
          "new");
  private static final Set<String> INACTIVE =
      Set.of(
          "inactive",
          "deactivated",
          "deactive",
          "notactive",
          "off",
          "offair",
          "no",
          "n",
          "false",
          "0",
          "locked",
          "disabled",
          "halted",
          "outofservice",
          "dismantled",
          "decommissioned",
          "deleted",
          "removed");

  private CellStatus() {}

  static boolean isActive(Sheet.Row row, Source source) {
    String status = Spelling.key(row.text(CellColumns.STATUS).replaceFirst("[.,]0+$", ""));
    if (!ACTIVE.contains(status) && !INACTIVE.contains(status)) {
      source.warn(
          row.line(),
          "a status that is not understood, and so taken as active",
          Message.advice(
              "; write active or inactive, or ignore the column with ", Column.ignoring("status")));
    }
    return !INACTIVE.contains(status);
  }
}
