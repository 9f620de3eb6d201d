/** What ablation.py runs. */
@NullMarked
package retune.ablation;

import org.jspecify.annotations.NullMarked;
