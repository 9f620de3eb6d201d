package retune.network;

import java.util.List;

/**
 * What a plan says of a cell beside its channels.
 *
 * @param bsic 8 × NCC + BCC, or {@link #UNKNOWN}
 * @param hsn the hopping sequence number, or {@link #UNKNOWN}; without a list, the cell hops over
 *     its TRXs' channels (baseband hopping)
 * @param list the channels that all the TCHs hop over (synthesised hopping); empty if they do not
 * @param maios for each TCH in turn, its offset in the list; empty where unknown
 */
public record Codes(int bsic, int hsn, Channels list, List<Integer> maios) {
  public static final int UNKNOWN = -1;
  public static final Codes NONE = new Codes(UNKNOWN, UNKNOWN, Channels.NONE, List.of());

  public Codes {
    maios = List.copyOf(maios);
    long length = list.stream().count();
    if (bsic < UNKNOWN || bsic > 63 || hsn < UNKNOWN || hsn > 63) {
      throw new InputException("a BSIC or HSN is out of range; use 0 to 63");
    }
    if (length > Limits.TRXS_PER_CELL) {
      throw new InputException(
          "the hopping list has " + length + " channels, and GSM allows 64; shorten it");
    }
    if (maios.size() > Limits.TRXS_PER_CELL
        || maios.stream().anyMatch(maio -> maio < 0 || maio >= length)) {
      throw new InputException(
          "a MAIO is not within the hopping list of " + length + " channels; count them from 0");
    }
  }

  /** {@link #UNKNOWN} where the BSIC is, as is the BCC. */
  public int ncc() {
    return bsic == UNKNOWN ? UNKNOWN : bsic / 8;
  }

  public int bcc() {
    return bsic == UNKNOWN ? UNKNOWN : bsic % 8;
  }

  public Codes withBsic(int next) {
    return new Codes(next, hsn, list, maios);
  }

  public Codes withHsn(int next) {
    return new Codes(bsic, next, list, maios);
  }

  public Codes withList(Channels next, List<Integer> offsets) {
    return new Codes(bsic, hsn, next, offsets);
  }

  /** Whether the TRX in a place of the cell hops over the list. */
  public boolean hops(int slot) {
    return slot > 0 && !list.isEmpty();
  }

  /** {@link #UNKNOWN} for a TRX that has none. */
  public int maio(int slot) {
    return slot > 0 && slot <= maios.size() ? maios.get(slot - 1) : UNKNOWN;
  }
}
