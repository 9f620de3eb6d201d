package retune.planning.internal.inference;

import retune.network.Channels;

/**
 * For one region, the channels that the user named and the pools that a project has pinned. An
 * empty set names none.
 *
 * @param withheld channels of other regions, which a pool for the whole sheet does not bring into
 *     this one
 * @param keepsSide whether a BCCH stays on its side of P-GSM and E-GSM
 */
record PoolChoices(
    Channels pool,
    Channels bcch,
    Channels tch,
    Channels blocked,
    Channels pinnedBcch,
    Channels pinnedTch,
    Channels withheld,
    boolean keepsSide) {}
