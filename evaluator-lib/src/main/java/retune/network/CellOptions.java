package retune.network;

/**
 * What few networks say of a cell.
 *
 * @param tchLoad the share of the time that each TCH is on the air; the BCCH always is
 * @param coCell the cell's own separation in place of the network's, or -1
 * @param live the codes that stand beside the cell, for plans that have none of their own
 */
public record CellOptions(double tchLoad, int coCell, Hopping hopping, Codes live) {
  public static final CellOptions PLAIN = new CellOptions(1, -1, Hopping.AS_LIVE, Codes.NONE);

  public CellOptions {
    if (!(tchLoad >= 0 && tchLoad <= 1)) {
      throw new InputException(
          "the TCH load is "
              + tchLoad
              + "; use a share from 0 to 1, or a percentage with its sign");
    }
    if (coCell < -1 || coCell > Limits.DISTANCE) {
      throw new InputException(
          "a separation of " + coCell + " is out of range; use 0 to " + Limits.DISTANCE);
    }
  }

  public CellOptions withTchLoad(double next) {
    return new CellOptions(next, coCell, hopping, live);
  }

  public CellOptions withHopping(Hopping next) {
    return new CellOptions(tchLoad, coCell, next, live);
  }

  public CellOptions withLive(Codes next) {
    return new CellOptions(tchLoad, coCell, hopping, next);
  }
}
