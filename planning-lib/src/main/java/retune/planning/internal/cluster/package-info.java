/** A client's side of a cluster's topics. */
@NullMarked
package retune.planning.internal.cluster;

import org.jspecify.annotations.NullMarked;
