/**
 * The commands: a class each, which holds its options and calls on {@code internal} for the work.
 */
@NullMarked
package retune.cli;

import org.jspecify.annotations.NullMarked;
