/** Retune's own format, a folder of CSV tables. */
@NullMarked
package retune.format.internal.folder;

import org.jspecify.annotations.NullMarked;
