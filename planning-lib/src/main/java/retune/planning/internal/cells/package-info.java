/** A planner's table of cells: what each row says, and where it says it. */
@NullMarked
package retune.planning.internal.cells;

import org.jspecify.annotations.NullMarked;
