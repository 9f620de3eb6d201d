package retune.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import retune.audit.Change;
import retune.network.Network;
import retune.network.Plan;
import retune.planning.internal.export.SheetCopy;

/** What NETWORK names: a network, and if that came from a planner's sheet, the sheet. */
record Subject(Network network, @Nullable Sheet sheet) {
  /** The sheet's live plan, its TRXs that go off the air, and the file to write a plan into. */
  record Sheet(Plan live, List<Change> removed, SheetCopy copy) {}

  @Nullable SheetCopy copy() {
    return sheet == null ? null : sheet.copy;
  }
}
