/** Reading and writing the files that users bring. Start at {@link Networks} and {@link Plans}. */
@NullMarked
package retune.format;

import org.jspecify.annotations.NullMarked;
