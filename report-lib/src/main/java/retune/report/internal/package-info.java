/** Reports that only the planner writes, and what all reports share. */
@NullMarked
package retune.report.internal;

import org.jspecify.annotations.NullMarked;
