/** The command line's side of a cluster. */
@NullMarked
package retune.cli.internal.remote;

import org.jspecify.annotations.NullMarked;
