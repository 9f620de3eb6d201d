/** What the modules share of auditing. */
@NullMarked
package retune.audit.internal;

import org.jspecify.annotations.NullMarked;
