/**
 * The incremental cost of a layout, the kernels that keep it, and moves that never worsen it. Start
 * at {@link Workspace}.
 */
@NullMarked
package retune.search.internal.tables;

import org.jspecify.annotations.NullMarked;
