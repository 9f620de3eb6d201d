package retune.search.internal.pci;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import retune.network.Channels;
import retune.network.Network;
import retune.network.PciRules;
import retune.network.Relations;
import retune.network.Retuning;
import retune.network.internal.PairCost;

/** A network of PCIs and the limits of its retune, as arrays. */
public final class PciModel {
  final Network network;
  final PciRules rules;
  final Retuning retuning;
  final int size;
  final int modulo;
  final int[] live;

  /** Above every PCI that a cell has or may get. */
  final int bound;

  /** The PCIs that a cell may be given: all of them, and by their residues. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and shared on purpose.
  record Pool(Channels all, int[] listed, int[][] byResidue) {}

  private final Pool[] pools;

  final CellPairs interference;

  /** The pairs whose PCIs must differ, whose residues must, and which must share an SSS. */
  final CellPairs apart;

  final CellPairs rivals;
  final CellPairs mates;

  /**
   * For each cell and each rival, a cell whose residue it may not share, the interference between
   * them.
   */
  private final double[][] ofRivals;

  /** By PCI, from -1 for none: a division would take a good part of a step. */
  private final int[] residues;

  public PciModel(Network network, PciRules rules, Retuning retuning) {
    this.network = network;
    this.rules = rules;
    this.retuning = retuning;
    size = network.cellCount();
    modulo = rules.cost().modulo();
    live = retuning.from().toArray();
    Map<Channels, Pool> known = new HashMap<>();
    pools =
        IntStream.range(0, size)
            .mapToObj(
                cell ->
                    retuning.frozen().contains(cell)
                        ? Channels.of(live[cell])
                        : network.trx(cell).channels())
            .map(all -> known.computeIfAbsent(all, key -> pool(key, rules.cost().modulo())))
            .toArray(Pool[]::new);
    bound =
        1
            + IntStream.concat(
                    Arrays.stream(live), known.keySet().stream().flatMapToInt(Channels::stream))
                .max()
                .orElseThrow();
    residues = IntStream.range(-1, bound).map(pci -> pci % rules.cost().modulo()).toArray();
    interference = interference();
    apart = bonds(PciRules.Rule.COLLISION, PciRules.Rule.CONFUSION, PciRules.Rule.REUSE);
    rivals = bonds(PciRules.Rule.RESIDUE);
    mates = bonds(PciRules.Rule.SSS);
    ofRivals = interference.along(rivals);
  }

  /**
   * The interference between a cell and its rival, which a swap of their residues does not bring
   * about.
   */
  double between(int cell, int rival) {
    int i = 0;
    while (rivals.cells[cell][i] != rival) {
      i++;
    }
    return ofRivals[cell][i];
  }

  int residue(int pci) {
    return residues[pci + 1];
  }

  private static Pool pool(Channels all, int modulo) {
    return new Pool(
        all,
        all.stream().toArray(),
        IntStream.range(0, modulo)
            .mapToObj(residue -> all.stream().filter(pci -> pci % modulo == residue).toArray())
            .toArray(int[][]::new));
  }

  Pool pool(int cell) {
    return pools[cell];
  }

  boolean isFixed(int cell) {
    return pools[cell].listed.length == 1 && pools[cell].listed[0] == live[cell];
  }

  /** Whether no cell has a choice, so that every new one has been given its only PCI. */
  public boolean settled() {
    return IntStream.range(0, size)
        .allMatch(
            cell ->
                isFixed(cell)
                    || (live[cell] < 0
                        ? pools[cell].listed.length == 1
                        : retuning.maxChanges() == 0));
  }

  /** Whether a cell can have a residue on its live PCI. */
  boolean keeps(int cell, int residue) {
    return residue(live[cell]) == residue && pools[cell].all.contains(live[cell]);
  }

  boolean isChange(int cell, int pci) {
    return live[cell] >= 0 && pci >= 0 && pci != live[cell];
  }

  /** The pairs under these rules, but for those that nothing can mend or that do not count. */
  private CellPairs bonds(PciRules.Rule first, PciRules.Rule... more) {
    Set<PciRules.Rule> wanted = EnumSet.of(first, more);
    return new CellPairs(
        size,
        sink -> {
          for (int pair = 0; pair < rules.size(); pair++) {
            int a = rules.first(pair);
            int b = rules.second(pair);
            if (wanted.contains(rules.rule(pair))
                && !(isFixed(a) && isFixed(b))
                && !(network.outside(a) && network.outside(b))) {
              sink.add(a, b, 1);
            }
          }
        });
  }

  private CellPairs interference() {
    Relations relations = network.relations();
    return new CellPairs(
        size,
        sink -> {
          for (int r = 0; r < relations.size(); r++) {
            sink.add(relations.victim(r), relations.interferer(r), PairCost.at(network, r, 0));
          }
        });
  }
}
