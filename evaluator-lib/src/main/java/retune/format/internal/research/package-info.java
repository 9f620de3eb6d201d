/** The formats of published benchmarks: COST 259, Denver and Seattle, and {@code .ctr} graphs. */
@NullMarked
package retune.format.internal.research;

import org.jspecify.annotations.NullMarked;
