/** How the public records are written as JSON. */
@NullMarked
package retune.protocol.internal.json;

import org.jspecify.annotations.NullMarked;
