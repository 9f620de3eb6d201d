/** BSICs and hopping in tables: their columns, and the ways that people write them. */
@NullMarked
package retune.format.internal.codes;

import org.jspecify.annotations.NullMarked;
