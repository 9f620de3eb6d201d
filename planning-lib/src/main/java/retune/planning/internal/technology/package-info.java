/**
 * From a project to a network and its live plan: what GSM and PCIs share, and what each does its
 * own way.
 */
@NullMarked
package retune.planning.internal.technology;

import org.jspecify.annotations.NullMarked;
