/**
 * Tables of pairs of cells that go with a sheet: handovers, neighbours and measured interference.
 */
@NullMarked
package retune.planning.internal.pairs;

import org.jspecify.annotations.NullMarked;
