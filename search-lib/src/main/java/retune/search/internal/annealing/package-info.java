/** Cooling a layout, and finding the temperatures to do it at. Start at {@link Cooler}. */
@NullMarked
package retune.search.internal.annealing;

import org.jspecify.annotations.NullMarked;
