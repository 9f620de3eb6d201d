package retune.planning.internal;

import org.jspecify.annotations.Nullable;
import retune.format.internal.text.Source;
import retune.planning.internal.cells.CellTable;

/** How a sheet is to be read, and the files of pairs that go with it. */
public record Sources(
    CellTable.Options table, @Nullable Source handovers, @Nullable Source matrix) {}
