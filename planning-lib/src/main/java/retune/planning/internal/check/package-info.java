/** What became of a work order, by a later export. */
@NullMarked
package retune.planning.internal.check;

import org.jspecify.annotations.NullMarked;
