/** The service processes of a cluster on one machine. */
@NullMarked
package retune.cli.internal.supervisor;

import org.jspecify.annotations.NullMarked;
