/** The lowest floor: a network and its retuning limits as integers. {@link Model} gathers it. */
@NullMarked
package retune.search.internal.model;

import org.jspecify.annotations.NullMarked;
