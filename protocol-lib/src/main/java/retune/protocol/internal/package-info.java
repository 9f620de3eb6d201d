/** Named ways to build the messages that have many fields. */
@NullMarked
package retune.protocol.internal;

import org.jspecify.annotations.NullMarked;
