/** A run's result files, and the words that go with them. */
@NullMarked
package retune.cli.internal.results;

import org.jspecify.annotations.NullMarked;
