package retune.planning.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import retune.format.internal.text.Source;
import retune.network.InputException;
import retune.network.Neighbour;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Rules;
import retune.network.Trx;
import retune.network.internal.Counts;
import retune.network.internal.PciChoices;
import retune.planning.internal.cells.CellTable;
import retune.planning.internal.cells.Layer;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.estimate.Link;
import retune.planning.internal.estimate.Links;
import retune.planning.internal.inference.Interference;
import retune.planning.internal.inference.PciPairs;
import retune.planning.internal.inference.PciPools;

/** A planner's sheet of LTE or NR cells as a network and its live PCIs. */
public final class PciStudy {
  /** For the estimate. A carrier's frequency weakens all its cells alike, so it matters little. */
  private static final double MEGAHERTZ = 1800;

  private final SheetFacts facts;
  private final NetworkBuilder builder = new NetworkBuilder();
  private final List<SheetCell> cells;

  /**
   * For each of the facts' cells, its number in the network; -1 for one that is not on the air and
   * not planned.
   */
  private final int[] numbers;

  private final Network network;

  public PciStudy(Source source, Sources sources, PciChoices choices) {
    facts = new SheetFacts(source, sources);
    cells = facts.cells().stream().filter(PciStudy::counts).toList();
    PciPools pools = new PciPools(cells, choices, source);
    numbers = new int[facts.cells().size()];
    Arrays.fill(numbers, -1);
    IntStream.range(0, numbers.length)
        .filter(i -> counts(facts.cells().get(i)))
        .forEach(i -> source.at(facts.cells().get(i).line(), () -> add(i, pools)));
    source.finish();
    Map<Layer, Double> megahertz = new LinkedHashMap<>();
    pools.layers().forEach(layer -> megahertz.put(layer, MEGAHERTZ));
    Interference interference =
        facts.interference(
            facts.cells().stream()
                .map(cell -> counts(cell) ? Set.of(cell.allowance().layer()) : Set.<Layer>of())
                .toList(),
            megahertz);
    try {
      network = build(interference, pools, choices);
    } catch (InputException e) {
      throw source.fatal(0, e.getMessage());
    }
  }

  private static boolean counts(SheetCell cell) {
    return !cell.live().isEmpty();
  }

  private void add(int index, PciPools pools) {
    SheetCell cell = facts.cells().get(index);
    numbers[index] = builder.cell(facts.asCell(cell));
    builder.trx(numbers[index], new Trx(pools.of(cell), ""));
    if (!cell.inside()) {
      builder.outside(numbers[index]);
    }
  }

  private Network build(Interference interference, PciPools pools, PciChoices choices) {
    List<String> notes = new ArrayList<>(pools.notes());
    long across = addInterference(interference.links());
    if (across > 0) {
      notes.add(
          Counts.of(across, "pair")
              + " of the matrix on different carriers, which cost nothing (--column carrier=)");
    }
    List<Neighbour> neighbours =
        interference.neighbours().stream()
            .map(pair -> new Neighbour(numbers[pair.cell()], numbers[pair.neighbour()]))
            .filter(pair -> Math.min(pair.cell(), pair.neighbour()) >= 0)
            .toList();
    neighbours.forEach(pair -> builder.neighbour(pair.cell(), pair.neighbour()));
    PciPairs pairs = new PciPairs(cells, neighbours, choices, facts.table().degrees());
    notes.addAll(pairs.notes());
    return facts.build(builder, interference, notes, Rules.NONE).with(pairs.build());
  }

  /** Returns how many links join different carriers. */
  private long addInterference(Links links) {
    long across = 0;
    for (int index = 0; index < numbers.length; index++) {
      for (Link link : links.of(index)) {
        int victim = numbers[index];
        int other = numbers[link.other()];
        if (Math.min(victim, other) < 0) {
          continue;
        }
        if (!cells.get(victim).allowance().layer().equals(cells.get(other).allowance().layer())) {
          across++;
        } else if (link.co() > 0) {
          builder.interference(victim, other, link.co(), 0, 1);
        }
      }
    }
    return across;
  }

  public Network network() {
    return network;
  }

  public Plan live() {
    return new Plan(cells.stream().mapToInt(cell -> cell.live().get(0)).toArray());
  }

  public CellTable table() {
    return facts.table();
  }
}
