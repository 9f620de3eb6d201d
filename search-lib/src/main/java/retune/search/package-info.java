/**
 * The search's public face. A {@link Problem} is solved in rounds: {@link HyperHeuristic} deals out
 * tasks, each worker's {@link Searcher} carries them out, and {@link LocalRun} does both on
 * threads.
 *
 * <p>The work is done under {@code internal}, which promises nothing. Each floor there uses only
 * those below it: {@code strategy}; {@code heuristics} beside {@code annealing}; {@code tables};
 * {@code model}.
 */
@NullMarked
package retune.search;

import org.jspecify.annotations.NullMarked;
