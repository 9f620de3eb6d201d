package retune.network;

/**
 * How a cell is to hop. One that hops in the live plan goes on doing so.
 *
 * @param list the list that the cell must have; empty if it is not given
 * @param length of a list that is chosen; 0 for the usual one
 */
public record Hopping(Mode mode, Channels list, int length) {
  public static final Hopping AS_LIVE = new Hopping(Mode.AS_LIVE, Channels.NONE, 0);

  /** The last three are synthesised hopping. */
  public enum Mode {
    AS_LIVE,
    BASEBAND,
    /** Keeps the live list if that is sound, and otherwise chooses one. */
    SYNTHESISED,
    /** Chooses a list for the cell. */
    CELL_LIST,
    /** Chooses one list for all such cells of its site. */
    SITE_LIST;

    public boolean synthesised() {
      return this != AS_LIVE && this != BASEBAND;
    }
  }

  public Hopping {
    if (length < 0 || Math.max(length, list.stream().count()) > Limits.TRXS_PER_CELL) {
      throw new InputException("a hopping list has at most 64 channels; shorten it");
    }
  }
}
