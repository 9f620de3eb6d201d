package retune.cli.internal.ui;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the user has set on the page: the values of each option, and the names of the frozen cells.
 */
record Form(boolean pci, Map<Field, List<String>> options, List<String> frozen) {
  static final Form EMPTY = new Form(false, Map.of(), List.of());

  Form {
    Map<Field, List<String>> filled = new EnumMap<>(Field.class);
    options.forEach((field, values) -> filled.put(field, plain(values)));
    filled.values().removeIf(List::isEmpty);
    options = filled;
    frozen = plain(frozen);
  }

  private static List<String> plain(List<String> values) {
    return values.stream()
        .map(value -> value.replaceAll("\\p{Cc}", " ").strip())
        .filter(value -> !value.isEmpty())
        .toList();
  }

  List<String> values(Field field) {
    return options.getOrDefault(field, List.of());
  }

  String value(Field field) {
    return values(field).stream().findFirst().orElse("");
  }

  /** Without all that names a sheet's tabs, columns or cells. */
  Form forAnotherSheet(boolean hasPcis) {
    Map<Field, List<String>> kept = new HashMap<>(options);
    kept.keySet().removeIf(field -> field.use == Field.Use.SHEET);
    return new Form(hasPcis, kept, List.of());
  }

  /**
   * The options as a command takes them. Each is one word, so that no value can pass for an option.
   */
  List<String> arguments(boolean searching) {
    List<String> words = new ArrayList<>();
    options.forEach(
        (field, values) -> {
          boolean applies =
              switch (field.use) {
                case SHEET -> true;
                case CHANNELS -> !pci;
                case PCIS -> pci;
                case SEARCH -> searching;
              };
          if (applies) {
            values.forEach(
                value -> words.add("--" + field.key() + (field.isFlag() ? "" : "=" + value)));
          }
        });
    return words;
  }
}
