package retune.network;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a network says of itself beyond its cells, costs and rules; see {@link Network}.
 *
 * @param options for each cell, or empty if all are plain
 */
record Traits(
    Set<Integer> multiBand,
    Set<Integer> outside,
    String estimate,
    List<String> notes,
    boolean geographic,
    List<CellOptions> options,
    List<Integer> nccs) {
  private static final int LONGEST_NOTE = 2000;
  private static final int MOST_NOTES = 1000;

  Traits {
    // Set.copyOf is slow to miss among consecutive numbers.
    multiBand = Collections.unmodifiableSet(new HashSet<>(multiBand));
    outside = Collections.unmodifiableSet(new HashSet<>(outside));
    estimate = shortened(estimate);
    notes = notes.stream().limit(MOST_NOTES).map(Traits::shortened).toList();
    options =
        options.stream().allMatch(CellOptions.PLAIN::equals) ? List.of() : List.copyOf(options);
    nccs = nccs.stream().distinct().sorted().toList();
    if (nccs.stream().anyMatch(ncc -> ncc < 0 || ncc > 7)) {
      throw new InputException("an NCC is out of range; use 0 to 7");
    }
  }

  private static String shortened(String text) {
    return text.length() > LONGEST_NOTE ? text.substring(0, LONGEST_NOTE) + "..." : text;
  }
}
