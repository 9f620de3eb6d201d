/** The page of {@code retune ui}. It reads, solves and writes only by running the commands. */
@NullMarked
package retune.cli.internal.ui;

import org.jspecify.annotations.NullMarked;
