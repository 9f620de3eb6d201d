package retune.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import retune.audit.Change;
import retune.network.Network;
import retune.network.Plan;
import retune.planning.internal.export.SheetCopy;

/** What NETWORK names: a network, and its live plan if the file holds one. */
record Subject(Network network, @Nullable Live live) {
  /** The plan, its TRXs that go off the air, and a planner's sheet to write a new plan into. */
  record Live(Plan plan, List<Change> removed, @Nullable SheetCopy copy) {}

  @Nullable SheetCopy copy() {
    return live == null ? null : live.copy;
  }
}
