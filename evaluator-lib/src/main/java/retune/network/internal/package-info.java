/** Facts of the model that several modules share. */
@NullMarked
package retune.network.internal;

import org.jspecify.annotations.NullMarked;
