/** Plans and freeze lists, in whichever format they come. */
@NullMarked
package retune.format.internal.plan;

import org.jspecify.annotations.NullMarked;
