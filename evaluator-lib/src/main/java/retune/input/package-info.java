/**
 * What users may tell Retune, and what it finds in their input. Both are data, which the command
 * line, the page and the report each word in their own way.
 */
@NullMarked
package retune.input;

import org.jspecify.annotations.NullMarked;
