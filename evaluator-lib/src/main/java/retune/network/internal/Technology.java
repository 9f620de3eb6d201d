package retune.network.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import retune.network.Codes;
import retune.network.Network;
import retune.network.Plan;

/** What a plan gives to what, channels to TRXs or PCIs to cells: its words and its parameters. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are made by List.of.
public enum Technology {
  GSM(
      "TRX",
      "channel",
      "Frequency plan",
      List.of(Parameter.BSIC, Parameter.HSN, Parameter.HOPPING_LIST)) {
    @Override
    public String size(Network network) {
      return Counts.of(network.cellCount(), "cell") + ", " + holders(network.trxCount());
    }

    @Override
    public List<String> keyColumns() {
      return List.of("cell", "trx");
    }

    @Override
    public List<Object> key(String cell, int slot) {
      return List.of(cell, slot);
    }

    @Override
    public Map<String, Object> byRole(List<Integer> channels) {
      Map<String, Object> roles = new LinkedHashMap<>();
      roles.put("bcch", channels.get(0));
      roles.put("tch", channels.subList(1, channels.size()));
      return roles;
    }
  },

  PCI("cell", "PCI", "PCI plan", List.of()) {
    @Override
    public String size(Network network) {
      return holders(network.cellCount());
    }

    @Override
    public List<String> keyColumns() {
      return List.of("cell");
    }

    @Override
    public List<Object> key(String cell, int slot) {
      return List.of(cell);
    }

    @Override
    public Map<String, Object> byRole(List<Integer> channels) {
      return Map.of("pci", channels.get(0));
    }
  };

  private final String holder;
  private final String value;
  private final String title;
  private final List<Parameter> parameters;

  Technology(String holder, String value, String title, List<Parameter> parameters) {
    this.holder = holder;
    this.value = value;
    this.title = title;
    this.parameters = parameters;
  }

  public static Technology of(Network network) {
    return network.pciRules() == null ? GSM : PCI;
  }

  /** How many cells and TRXs a network has, in words. */
  public abstract String size(Network network);

  /** The columns that say whose value a row of a plan holds. */
  public abstract List<String> keyColumns();

  /** What those columns hold for the TRX in a place of a cell. */
  public abstract List<Object> key(String cell, int slot);

  /** A cell's values, of which it has at least one, under the names that planners give them. */
  public abstract Map<String, Object> byRole(List<Integer> channels);

  public String holder() {
    return holder;
  }

  public String holders(long count) {
    return Counts.of(count, holder);
  }

  public String value() {
    return value;
  }

  public String title() {
    return title;
  }

  /** The column that holds a plan's values. */
  public String valueColumn() {
    return value.toLowerCase(Locale.ROOT);
  }

  public static String capitalised(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  /** The further columns of a table of these plans: those of the parameters that some cell has. */
  public List<Parameter.Field> columns(Plan... plans) {
    return parameters.stream()
        .filter(
            parameter ->
                Stream.of(plans).flatMap(plan -> plan.codes().stream()).anyMatch(parameter.inUse()))
        .flatMap(parameter -> parameter.columns().stream())
        .toList();
  }

  /** What differs in the parameters that go with a TRX, in words. */
  public List<String> differences(Codes was, Codes now, int slot) {
    List<String> words = new ArrayList<>();
    for (Parameter parameter : parameters) {
      for (Parameter.Field field : parameter.words()) {
        Object before = field.value().apply(was, slot);
        Object after = field.value().apply(now, slot);
        if (!before.equals(after)) {
          words.add(field.name() + " " + orNone(before) + " -> " + orNone(after));
        }
      }
    }
    return words;
  }

  private static Object orNone(Object value) {
    return value.equals("") ? "none" : value;
  }
}
