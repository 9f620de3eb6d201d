package retune.network;

/** The hard rule between two cells, with every source of rules already combined. */
public record Separation(int first, int second, Gaps gaps, Source source) {
  /** The rule that a separation comes from. */
  public enum Source {
    CO_SITE,
    NEIGHBOUR,
    EXCEPTION,
    /** That of neighbours, where the relation is a guess. Breaking it is a doubt. */
    PROPOSED
  }
}
