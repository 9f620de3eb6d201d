/** GSM's own facts, which the model builds on. */
@NullMarked
package retune.network.internal.gsm;

import org.jspecify.annotations.NullMarked;
