/**
 * Text files: their encodings, fields and names, errors with their lines, and writing whole or not
 * at all.
 */
@NullMarked
package retune.format.internal.text;

import org.jspecify.annotations.NullMarked;
