/** Turns a planner's sheet into a network with a live plan, and a plan back into the sheet. */
@NullMarked
package retune.planning.internal;

import org.jspecify.annotations.NullMarked;
