package retune.page.internal;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import retune.format.internal.text.Aliases;
import retune.input.Message;
import retune.input.Setting;

/** The settings that the page can set, and what it calls them. None takes a path. */
final class Controls {
  private static final Map<Setting, String> LABELS =
      Map.ofEntries(
          Map.entry(Setting.TAB, "Tab"),
          Map.entry(Setting.ENCODING, "Code page"),
          Map.entry(Setting.COLUMN, "Is read as"),
          Map.entry(Setting.ONLY, "Choose rows by a column"),
          Map.entry(Setting.AREA, "Draw an area"),
          Map.entry(Setting.POOL, "Channels to use"),
          Map.entry(Setting.BCCH_POOL, "Channels for BCCHs"),
          Map.entry(Setting.TCH_POOL, "Channels for TCHs"),
          Map.entry(Setting.BLOCK, "Channels to give up"),
          Map.entry(Setting.SEPARATION, "Least channel distance"),
          Map.entry(Setting.TRUST_TRX_COUNT, "Add or remove TRXs to fit each row's count"),
          Map.entry(Setting.NCC, "NCCs to use"),
          Map.entry(Setting.HOPPING, "Hopping"),
          Map.entry(Setting.TCH_LOAD, "Share of the time that a TCH is on the air"),
          Map.entry(Setting.RANGE, "PCIs to use"),
          Map.entry(Setting.RESERVED, "Reserved PCIs"),
          Map.entry(Setting.MODULO, "PCIs that are equal modulo"),
          Map.entry(Setting.MOD6_WEIGHT, "More if equal modulo 6"),
          Map.entry(Setting.MOD30_WEIGHT, "More if equal modulo 30"),
          Map.entry(Setting.REUSE_DISTANCE, "Reuse distance"),
          Map.entry(Setting.SAME_SSS, "Keep a site's sectors on one SSS"),
          Map.entry(Setting.FROZEN, "Frozen cells"),
          Map.entry(Setting.MAX_CHANGES, "Changes, at most"),
          Map.entry(Setting.CHANGE_COST, "A change must save more than"),
          Map.entry(Setting.SEED, "Seed"),
          Map.entry(Setting.TIME, "Time"));

  /** What else the page has for a setting that a message may mention. */
  private static final Map<Setting, String> OTHERS =
      Map.of(
          Setting.HANDOVERS,
          "Handovers",
          Setting.MATRIX,
          "Matrix",
          Setting.FREEZE,
          "Frozen cells",
          Setting.TECHNOLOGY,
          "LTE and NR PCIs");

  /** They name a sheet's tabs, columns or cells, and so do not carry over to another. */
  static final Set<Setting> OF_ONE_SHEET =
      EnumSet.of(Setting.TAB, Setting.ENCODING, Setting.COLUMN, Setting.ONLY, Setting.AREA);

  private Controls() {}

  static boolean sets(Setting setting) {
    return LABELS.containsKey(setting);
  }

  static Optional<String> label(Setting setting) {
    return Optional.ofNullable(LABELS.getOrDefault(setting, OTHERS.get(setting)));
  }

  /** Advice that the page offers no way to take is left out. */
  static String word(Message message) {
    boolean usable = message.settings().stream().anyMatch(setting -> label(setting).isPresent());
    return (usable || message.settings().isEmpty() ? message : message.withoutAdvice())
        .text(Controls::word);
  }

  private static String word(Setting setting, String value) {
    if (setting == Setting.COLUMN) {
      Aliases.Alias alias =
          Aliases.Alias.parse(value.isEmpty() ? "NAME=" : value.replace("\"", ""));
      return "“Is read as”"
          + (alias.name().equals("NAME")
              ? ""
              : alias.heading().isEmpty()
                  ? " (none as " + alias.name() + ")"
                  : " (" + alias.name() + ")");
    }
    // A value in capitals only shows how a command takes one.
    boolean example =
        setting != Setting.TECHNOLOGY && !value.isEmpty() && !value.matches(".*\\b(N|NAME|PLAN)");
    return label(setting)
            .map(label -> "“" + label + "”")
            .orElse("the command line's " + setting.key())
        + (example ? " " + value : "");
  }
}
