/** The files of a run's result. */
@NullMarked
package retune.planning.internal.output;

import org.jspecify.annotations.NullMarked;
