package retune.format.internal.table;

import java.util.List;
import java.util.stream.Stream;
import retune.format.internal.text.Spelling;

/**
 * A column that a sheet may have, under its name or any of the others that people give it.
 *
 * @param hints headings that suggest this column, but too loosely to be read as it
 */
public record Column(String name, List<String> others, List<String> hints) {
  public static final Column CELL = of("cell", "cell id", "cell name");
  public static final Column TRX = of("trx", "trx index");
  public static final Column CHANNELS =
      of("channels", "allowed channels").hintedBy("pool", "arfcn", "frequencies", "spectrum");

  public static Column of(String name, String... others) {
    return new Column(name, List.of(others), List.of());
  }

  public Column hintedBy(String... words) {
    return new Column(name, others, List.of(words));
  }

  List<String> spellings() {
    return Stream.of(List.of(name), others, hints).flatMap(List::stream).toList();
  }

  boolean matches(String heading) {
    String key = Spelling.key(heading);
    return key.equals(Spelling.key(name))
        || others.stream().anyMatch(other -> key.equals(Spelling.key(other)));
  }
}
