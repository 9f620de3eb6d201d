package retune.network;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What makes a network one of LTE or NR cells. Each cell has one TRX, whose channel is its physical
 * cell identity. A relation costs where two PCIs have the same residue, and the hard rules are
 * these pairs of cells. Immutable.
 */
public final class PciRules {
  public static final int LARGEST_MODULO = 30;

  /** Why two cells are bound. */
  public enum Rule {
    /** Neighbours must differ. */
    COLLISION,
    /** Two neighbours of one cell must differ. */
    CONFUSION,
    /** Cells within the reuse distance must differ. */
    REUSE,
    /** The residues must differ. */
    RESIDUE,
    /** The PCIs must have the same secondary synchronisation signal, a third of the PCI. */
    SSS,
    /** The cells of one sector, on different carriers, must have the same PCI. */
    SECTOR
  }

  /**
   * A relation counts once for equal residues, and by these weights more for equal PCIs modulo 6
   * and 30.
   */
  public record Cost(int modulo, double mod6, double mod30) {
    public Cost {
      if (modulo < 2 || modulo > LARGEST_MODULO) {
        throw new InputException("the modulo is " + modulo + "; use 2 to " + LARGEST_MODULO);
      }
      Relations.checkCost("the weight of modulo 6", mod6);
      Relations.checkCost("the weight of modulo 30", mod30);
    }

    /** How many times a relation counts between two PCIs. */
    public double factor(int pci, int other) {
      int apart = pci - other;
      return pci < 0 || other < 0
          ? 0
          : (apart % modulo == 0 ? 1 : 0)
              + (apart % 6 == 0 ? mod6 : 0)
              + (apart % 30 == 0 ? mod30 : 0);
    }
  }

  private static final List<Rule> RULES = List.of(Rule.values());
  private static final List<Certainty> CERTAINTIES = List.of(Certainty.values());
  private static final int FIELDS = 4;

  private final Cost cost;
  private final List<String> carriers;
  private final int[] pairs;

  private PciRules(Cost cost, List<String> carriers, int[] pairs) {
    this.cost = cost;
    this.carriers = List.copyOf(carriers);
    this.pairs = pairs;
  }

  public Cost cost() {
    return cost;
  }

  /** Each cell's carrier by name; empty text where none is known. */
  public List<String> carriers() {
    return carriers;
  }

  /** The number of pairs. */
  public int size() {
    return pairs.length / FIELDS;
  }

  public Rule rule(int pair) {
    return RULES.get(pairs[FIELDS * pair] % RULES.size());
  }

  public Certainty certainty(int pair) {
    return CERTAINTIES.get(pairs[FIELDS * pair] / RULES.size());
  }

  public int first(int pair) {
    return pairs[FIELDS * pair + 1];
  }

  public int second(int pair) {
    return pairs[FIELDS * pair + 2];
  }

  /** A cell that has both as neighbours, or -1 if none is known. */
  public int hub(int pair) {
    return pairs[FIELDS * pair + 3];
  }

  /** Whether two PCIs break a rule. A cell without one breaks none. */
  public boolean breaks(Rule rule, int pci, int other) {
    return pci >= 0
        && other >= 0
        && switch (rule) {
          case COLLISION, CONFUSION, REUSE -> pci == other;
          case RESIDUE -> (pci - other) % cost.modulo == 0;
          case SSS -> pci / 3 != other / 3;
          case SECTOR -> pci != other;
        };
  }

  /** Collects the pairs. Its methods throw {@link InputException} on what cannot be right. */
  public static final class Builder {
    private final Cost cost;
    private final List<String> carriers;
    private final IntStream.Builder pairs = IntStream.builder();
    private int size;

    /** There is a carrier for each cell. */
    public Builder(Cost cost, List<String> carriers) {
      this.cost = cost;
      this.carriers = carriers;
    }

    /** {@code hub} is -1, or a cell that has both as neighbours. */
    public void add(Rule rule, int first, int second, int hub) {
      add(rule, first, second, hub, Certainty.GIVEN);
    }

    public void add(Rule rule, int first, int second, int hub, Certainty certainty) {
      if (first == second
          || Math.min(first, second) < 0
          || hub < -1
          || Math.max(hub, Math.max(first, second)) >= carriers.size()) {
        throw new InputException("a rule needs two different cells of the network");
      }
      if (rule == Rule.SSS && cost.modulo != 3) {
        throw new InputException("cells can share an SSS only with a modulo of 3");
      }
      if (++size > Limits.PCI_PAIRS) {
        throw new Limits.Exceeded(
            "more than the limit of "
                + Limits.PCI_PAIRS
                + " pairs of cells under a rule; check the sites, neighbours and reuse distance");
      }
      pairs
          .add(RULES.indexOf(rule) + RULES.size() * CERTAINTIES.indexOf(certainty))
          .add(first)
          .add(second)
          .add(hub);
    }

    public PciRules build() {
      return new PciRules(cost, carriers, pairs.build().toArray());
    }
  }
}
