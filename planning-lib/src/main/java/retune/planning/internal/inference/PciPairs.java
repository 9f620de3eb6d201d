package retune.planning.internal.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.text.Source;
import retune.input.Message;
import retune.input.Setting;
import retune.network.InputException;
import retune.network.Neighbour;
import retune.network.PciRules;
import retune.network.internal.Counts;
import retune.network.internal.PciChoices;
import retune.planning.internal.cells.Layer;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.estimate.PositionIndex;

/** The hard rules among a sheet's LTE and NR cells. Only cells of one carrier are ever bound. */
public final class PciPairs {
  /**
   * Past this many pairs of one cell's neighbours, finding the rules would itself take too long.
   */
  private static final long MOST_PATHS = 2_000_000_000L;

  private final List<SheetCell> cells;
  private final PciChoices choices;
  private final PciRules.Cost cost;
  private final PciRules.Builder rules;
  private final int[] layers;
  private final Source source;

  /** For each cell, the last lower one that it must differ from. */
  private final int[] bound;

  public PciPairs(
      List<SheetCell> cells,
      List<Neighbour> neighbours,
      PciChoices choices,
      boolean degrees,
      Source source) {
    this.source = source;
    this.cells = cells;
    this.choices = choices;
    cost = choices.cost(3);
    rules =
        new PciRules.Builder(
            cost, cells.stream().map(cell -> cell.allowance().layer().name()).toList());
    Map<Layer, Integer> numbers = new HashMap<>();
    layers =
        cells.stream()
            .mapToInt(
                cell -> numbers.computeIfAbsent(cell.allowance().layer(), layer -> numbers.size()))
            .toArray();
    bound = new int[cells.size()];
    Arrays.fill(bound, -1);
    int[][] around = mutual(neighbours);
    Map<Integer, List<Integer>> sites = sites();
    IntFunction<List<Integer>> near = near(degrees);
    for (int i = 0; i < cells.size(); i++) {
      int cell = i;
      Arrays.stream(around[cell])
          .forEach(other -> differ(PciRules.Rule.COLLISION, cell, other, -1));
      sites
          .getOrDefault(cell, List.of())
          .forEach(other -> differ(PciRules.Rule.COLLISION, cell, other, -1));
      for (int hub : around[cell]) {
        for (int other : around[hub]) {
          differ(PciRules.Rule.CONFUSION, cell, other, hub);
        }
      }
      near.apply(cell).forEach(other -> differ(PciRules.Rule.REUSE, cell, other, -1));
    }
  }

  private void differ(PciRules.Rule rule, int cell, int other, int hub) {
    if (other > cell && layers[other] == layers[cell] && bound[other] != cell) {
      bound[other] = cell;
      rules.add(rule, cell, other, hub);
    }
  }

  /** A handover that is seen one way is possible the other way too. */
  private int[][] mutual(List<Neighbour> neighbours) {
    List<IntStream.Builder> lists =
        Stream.generate(IntStream::builder).limit(cells.size()).toList();
    for (Neighbour pair : neighbours) {
      lists.get(pair.cell()).add(pair.neighbour());
      lists.get(pair.neighbour()).add(pair.cell());
    }
    int[][] around =
        lists.stream()
            .map(list -> list.build().sorted().distinct().toArray())
            .toArray(int[][]::new);
    if (Arrays.stream(around).mapToLong(own -> (long) own.length * own.length).sum() > MOST_PATHS) {
      throw new InputException(
          "the neighbour lists are too long to check for confusions; drop the relations that are"
              + " not used");
    }
    source.note(
        neighbours.isEmpty()
            ? Message.of(
                "no neighbours are known, so only cells of one site can be seen to collide",
                Message.advice(" (give positions or ", Setting.HANDOVERS, ")"))
            : "on each carrier, a cell and its neighbours all differ; a relation counts both ways");
    return around;
  }

  /** Adds the rules within sites, and returns for each cell those of its site and carrier. */
  private Map<Integer, List<Integer>> sites() {
    Map<List<Object>, List<Integer>> sites =
        IntStream.range(0, cells.size())
            .filter(cell -> !cells.get(cell).site().isEmpty())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    cell -> List.of(cells.get(cell).site(), layers[cell]),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Map<Integer, List<Integer>> byCell = new HashMap<>();
    for (List<Integer> site : sites.values()) {
      site.forEach(cell -> byCell.put(cell, site));
      for (int i = 0; site.size() <= cost.modulo() && i < site.size(); i++) {
        for (int other : site.subList(i + 1, site.size())) {
          rules.add(PciRules.Rule.RESIDUE, site.get(i), other, -1);
          if (choices.sameSss()) {
            rules.add(PciRules.Rule.SSS, site.get(i), other, -1);
          }
        }
      }
    }
    long large = sites.values().stream().filter(site -> site.size() > cost.modulo()).count();
    source.note(
        "a site's cells on one carrier differ modulo "
            + cost.modulo()
            + (choices.sameSss() ? " and share an SSS" : "")
            + (large == 0
                ? ""
                : ", but for "
                    + Counts.of(large, "site")
                    + " with more than "
                    + cost.modulo()
                    + ", where only the PCIs differ"),
        Message.overriddenBy(Setting.MODULO, Setting.SAME_SSS));
    return byCell;
  }

  /** For each cell, those within the reuse distance. */
  private IntFunction<List<Integer>> near(boolean degrees) {
    if (choices.reuseMetres() == 0) {
      return cell -> List.of();
    }
    List<Integer> located =
        IntStream.range(0, cells.size())
            .filter(cell -> cells.get(cell).antenna().located())
            .boxed()
            .toList();
    if (located.isEmpty()) {
      throw InputException.saying(
          Setting.REUSE_DISTANCE,
          " needs positions; name them with ",
          Column.naming("latitude"),
          " and ",
          Column.naming("longitude"));
    }
    source.note(
        "no PCI is used twice on a carrier within "
            + Math.round(choices.reuseMetres())
            + " m"
            + (located.size() == cells.size()
                ? ""
                : ", but for "
                    + Counts.of(cells.size() - located.size(), "cell")
                    + " without a position"),
        Message.overriddenBy(Setting.REUSE_DISTANCE));
    PositionIndex spots =
        new PositionIndex(
            located.stream().map(cell -> cells.get(cell).antenna()).toList(), degrees);
    return cell ->
        cells.get(cell).antenna().located()
            ? spots.within(Collections.binarySearch(located, cell), choices.reuseMetres()).stream()
                .map(located::get)
                .toList()
            : List.of();
  }

  public PciRules build() {
    return rules.build();
  }
}
