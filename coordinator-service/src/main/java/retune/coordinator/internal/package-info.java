/** A program in the coordinator's image that is no part of the service. */
@NullMarked
package retune.coordinator.internal;

import org.jspecify.annotations.NullMarked;
