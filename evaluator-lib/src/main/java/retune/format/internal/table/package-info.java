/** Tables as spreadsheets save them: delimiters, headers and decimal marks. */
@NullMarked
package retune.format.internal.table;

import org.jspecify.annotations.NullMarked;
