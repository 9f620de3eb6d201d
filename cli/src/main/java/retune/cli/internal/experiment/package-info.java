/** Repeated runs and their statistics. */
@NullMarked
package retune.cli.internal.experiment;

import org.jspecify.annotations.NullMarked;
