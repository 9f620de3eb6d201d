package retune.planning.internal.cells;

import java.util.List;
import java.util.Set;
import retune.format.internal.table.Column;
import retune.format.internal.table.Header;

/** The headings under which planners and vendors' exports give each value, the surest first. */
final class CellColumns {
  static final Column CELL =
      Column.of(
          "cell",
          "cell name",
          "gsm cell name",
          "sector name",
          "cell label",
          "segment name",
          "seg name",
          "gcell",
          "sector id",
          "cell id",
          "cell code",
          "cgi",
          "ci",
          "cell ci",
          "cell identity",
          "eutran cell",
          "eutran cell fdd",
          "eutran cell tdd",
          "nr cell",
          "ecgi",
          "eci",
          "nci",
          "transmitter",
          "name",
          "sector");
  static final Column SITE =
      Column.of(
              "site",
              "site name",
              "site id",
              "site code",
              "bts name",
              "bcf name",
              "rsite",
              "enodeb name",
              "enodeb id",
              "enb id",
              "gnodeb id",
              "gnb id",
              "gnodeb name",
              "enb name",
              "gnb name",
              "bts")
          .hintedBy("station", "mast", "tower");
  static final Column CONTROLLER = Column.of("controller", "bsc", "bsc name", "bsc id");
  static final Column AREA = Column.of("lac", "location area code", "cell lac");
  static final Column STATUS =
      Column.of(
          "status",
          "active status",
          "cell status",
          "active",
          "state",
          "cell state",
          "admin state",
          "administrative state",
          "on air");
  static final Column BCCH =
      Column.of(
          "bcch",
          "bcch arfcn",
          "bcch frequency",
          "bcch freq",
          "bcchno",
          "bcch channel",
          "bcch carrier",
          "arfcn bcch",
          "main bcch",
          "frequency of bcch",
          "arfcn");
  static final Column TCH =
      Column.of(
          "tch",
          "tchs",
          "tch list",
          "tch arfcn",
          "tch arfcns",
          "tch frequency",
          "tch frequencies",
          "tch freq",
          "tch freq list",
          "tch frequency list",
          "no bcch freq list",
          "non bcch freq list",
          "non bcch frequency list",
          "dchno",
          "frequency list",
          "freq list",
          "arfcn list",
          "frequencies");
  static final Column TRXS =
      Column.of(
              "trxs",
              "trx count",
              "number of trxs",
              "number of trx",
              "number of gsm trx",
              "no of trx",
              "no of trxs",
              "num trx",
              "trx num",
              "trx number",
              "trx qty",
              "trx quantity",
              "ntrx",
              "required trxs",
              "demand",
              "trx")
          .hintedBy("transceivers", "carriers");
  static final Column BAND =
      Column.of(
          "band", "frequency band", "freq band", "cell band", "frequency band in use", "csystype");
  static final Column TRAFFIC =
      Column.of(
              "traffic",
              "traffic weight",
              "weight",
              "erlang",
              "erlangs",
              "erl",
              "traffic erl",
              "tch traffic",
              "bh traffic")
          .hintedBy("load");
  static final Column CHANNELS = Column.CHANNELS;
  static final Column BCCH_CHANNELS = Column.of("bcch_channels", "bcch pool");
  static final Column TCH_CHANNELS = Column.of("tch_channels", "tch pool");
  static final Column BLOCKED =
      Column.of("blocked", "blocked channels").hintedBy("forbidden", "barred", "excluded");
  static final Column NEIGHBOURS =
      Column.of("neighbours", "neighbors", "neighbour list", "neighbor list", "ncells");

  static final Column LONGITUDE =
      Column.of(
          "longitude",
          "lon",
          "long",
          "lng",
          "longitud",
          "site longitude",
          "cell longitude",
          "x",
          "easting");
  static final Column LATITUDE =
      Column.of("latitude", "lat", "latitud", "site latitude", "cell latitude", "y", "northing");
  static final Column AZIMUTH =
      Column.of(
          "azimuth",
          "azimut",
          "antenna azimuth",
          "az",
          "azi",
          "bearing",
          "antenna direction",
          "direction",
          "dir",
          "orientation");
  static final Column HEIGHT =
      Column.of("height", "antenna height", "ant height", "agl", "height agl");
  static final Column TILT =
      Column.of("tilt", "total tilt", "downtilt", "total downtilt", "antenna tilt", "totle tilt");
  static final Column MECHANICAL_TILT =
      Column.of("mechanical_tilt", "mechanical downtilt", "mech tilt", "m tilt", "mdt");
  static final Column ELECTRICAL_TILT =
      Column.of("electrical_tilt", "electrical downtilt", "elec tilt", "e tilt", "edt");
  static final Column BEAM_WIDTH =
      Column.of("beamwidth", "horizontal beamwidth", "h beamwidth", "hbw", "antenna beamwidth");
  static final Column INDOOR =
      Column.of(
          "indoor", "coverage type", "indoor outdoor", "cell type", "site type", "style", "type");

  /** Those that stand in one place. */
  static final List<Column> SINGLE =
      List.of(
          SITE,
          STATUS,
          BCCH,
          TRXS,
          BAND,
          TRAFFIC,
          CHANNELS,
          BCCH_CHANNELS,
          TCH_CHANNELS,
          BLOCKED,
          NEIGHBOURS,
          LONGITUDE,
          LATITUDE,
          AZIMUTH,
          HEIGHT,
          TILT,
          MECHANICAL_TILT,
          ELECTRICAL_TILT,
          BEAM_WIDTH,
          INDOOR);

  private static final Set<Column> OF_GSM =
      Set.of(BCCH, TRXS, BAND, CHANNELS, BCCH_CHANNELS, TCH_CHANNELS, BLOCKED);

  /** Those among them that a sheet of any technology may have. */
  static final List<Column> COMMON =
      SINGLE.stream().filter(column -> !OF_GSM.contains(column)).toList();

  private CellColumns() {}

  /** How much a row looks like the header of a table of cells. */
  static int likeness(Header header) {
    return header.count(SINGLE)
        + SINGLE.size() * (2 * header.count(List.of(CELL, BCCH)) + header.count(List.of(TRXS)));
  }
}
