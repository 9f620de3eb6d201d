/**
 * What a worker does with a task ({@link Engine}) and how a round is judged ({@link Policy}), for
 * {@code auto} and for {@code paper}.
 */
@NullMarked
package retune.search.internal.strategy;

import org.jspecify.annotations.NullMarked;
