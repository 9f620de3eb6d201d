/** A project's settings as a value, and as a file. */
@NullMarked
package retune.planning.internal.project;

import org.jspecify.annotations.NullMarked;
