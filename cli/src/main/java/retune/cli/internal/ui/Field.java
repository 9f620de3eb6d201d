package retune.cli.internal.ui;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** The options that the page may set. None takes a path. */
enum Field {
  TAB(Use.SHEET),
  ENCODING(Use.SHEET),
  COLUMN(Use.SHEET),
  ONLY(Use.SHEET),
  AREA(Use.SHEET),
  POOL(Use.CHANNELS),
  BCCH_POOL(Use.CHANNELS),
  TCH_POOL(Use.CHANNELS),
  BLOCK(Use.CHANNELS),
  SEPARATION(Use.CHANNELS),
  TRUST_TRX_COUNT(Use.CHANNELS),
  NCC(Use.CHANNELS),
  HOPPING(Use.CHANNELS),
  TCH_LOAD(Use.CHANNELS),
  RANGE(Use.PCIS),
  RESERVED(Use.PCIS),
  MODULO(Use.PCIS, "the modulo is"),
  MOD6_WEIGHT(Use.PCIS, "the weight of modulo 6"),
  MOD30_WEIGHT(Use.PCIS, "the weight of modulo 30"),
  REUSE_DISTANCE(Use.PCIS),
  SAME_SSS(Use.PCIS),
  MAX_CHANGES(Use.SEARCH, "the change limit is"),
  CHANGE_COST(Use.SEARCH, "the change cost is"),
  SEED(Use.SEARCH),
  TIME(Use.SEARCH, "is not a duration", "the time is");

  /**
   * When an option is passed. Those of the {@code SHEET} always are, and do not carry over to
   * another.
   */
  enum Use {
    SHEET,
    CHANNELS,
    PCIS,
    SEARCH
  }

  final Use use;

  /**
   * What gives away an error about this field, where the library that finds it knows no options.
   */
  @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
  final List<String> phrases;

  Field(Use use, String... phrases) {
    this.use = use;
    this.phrases = List.of(phrases);
  }

  @JsonValue
  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isFlag() {
    return this == TRUST_TRX_COUNT || this == SAME_SSS;
  }
}
