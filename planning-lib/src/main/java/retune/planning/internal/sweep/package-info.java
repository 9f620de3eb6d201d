/** Where a block of spectrum may lie. */
@NullMarked
package retune.planning.internal.sweep;

import org.jspecify.annotations.NullMarked;
