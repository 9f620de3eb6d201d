/**
 * The paper's seven heuristics, a class each, and the operators in {@link SearchContext} that they
 * share.
 */
@NullMarked
package retune.search.internal.heuristics;

import org.jspecify.annotations.NullMarked;
