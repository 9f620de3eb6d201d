package retune.network;

/**
 * A handover relation from one cell to another. One that is merely possible binds codes, but no
 * channels.
 */
public record Neighbour(int cell, int neighbour, Certainty certainty) {
  public Neighbour(int cell, int neighbour) {
    this(cell, neighbour, Certainty.GIVEN);
  }
}
