/** The codes that complete a plan of channels: BSICs, HSNs and MAIOs. */
@NullMarked
package retune.search.internal.codes;

import org.jspecify.annotations.NullMarked;
