/** Finds the parts of a network whose live plans show different spectrum. */
@NullMarked
package retune.planning.internal.regions;

import org.jspecify.annotations.NullMarked;
