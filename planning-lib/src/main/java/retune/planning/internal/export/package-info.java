/** Writes a plan into a copy of the user's own sheet, and as maps. */
@NullMarked
package retune.planning.internal.export;

import org.jspecify.annotations.NullMarked;
