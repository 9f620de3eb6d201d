/** Scripts for equipment, from templates that users edit. */
@NullMarked
package retune.planning.internal.script;

import org.jspecify.annotations.NullMarked;
