/** The search for PCIs: its tables, moves and annealing. */
@NullMarked
package retune.search.internal.pci;

import org.jspecify.annotations.NullMarked;
