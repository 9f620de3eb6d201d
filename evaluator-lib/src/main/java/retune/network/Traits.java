package retune.network;

import java.util.List;
import java.util.Set;

/** What a network says of itself beyond its cells, costs and rules; see {@link Network}. */
record Traits(
    Set<Integer> multiBand,
    Set<Integer> outside,
    String estimate,
    List<String> notes,
    boolean geographic) {
  Traits {
    multiBand = Set.copyOf(multiBand);
    outside = Set.copyOf(outside);
    notes = List.copyOf(notes);
  }
}
