/**
 * A planning job: a {@link retune.planning.Project} is opened as a {@link retune.planning.Study},
 * which a {@link retune.planning.Runner} turns into a {@link retune.planning.RunResult}.
 */
@NullMarked
package retune.planning;

import org.jspecify.annotations.NullMarked;
