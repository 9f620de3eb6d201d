/** Tells which format a network is in. */
@NullMarked
package retune.format.internal;

import org.jspecify.annotations.NullMarked;
