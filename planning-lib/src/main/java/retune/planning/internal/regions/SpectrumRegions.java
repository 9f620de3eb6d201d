package retune.planning.internal.regions;

import java.util.Collections;
import java.util.List;

/**
 * A sheet's cells by the spectrum that they use.
 *
 * @param by the heading of the column that tells them apart, {@link #PLACES} or {@link #NONE}
 * @param values each cell's value in that column, or the name of its place
 * @param members the values that make up each region, the largest region first
 */
public record SpectrumRegions(String by, List<String> values, List<List<String>> members) {
  public static final String NONE = "none";
  public static final String PLACES = "places";

  /** A region that was found by its place is named after one of its sites. */
  static final String AROUND = "around ";

  static SpectrumRegions one(int cells) {
    return new SpectrumRegions(NONE, Collections.nCopies(cells, ""), List.of(List.of("")));
  }
}
