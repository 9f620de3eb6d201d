package retune.format.internal.table;

import java.util.List;
import java.util.stream.Stream;
import retune.format.internal.text.Spelling;
import retune.input.Message;
import retune.input.Setting;

/** A column that a table may have, under its name or any of the others that people give it. */
public final class Column {
  public static final Column CELL = of("cell", "cell id", "cell name");
  public static final Column TRX = of("trx", "trx index");
  public static final Column CHANNELS =
      of("channels", "allowed channels").hintedBy("pool", "arfcn", "frequencies", "spectrum");

  private final List<String> names;
  private final List<String> hints;
  private final List<String> keys;

  private Column(List<String> names, List<String> hints) {
    this.names = names;
    this.hints = hints;
    keys = names.stream().map(Spelling::key).toList();
  }

  /** The other names go from the surest to the least sure. */
  public static Column of(String name, String... others) {
    return new Column(List.of(name), List.of()).or(others);
  }

  /** The same column under more names. */
  public Column or(String... others) {
    return new Column(Stream.concat(names.stream(), Stream.of(others)).toList(), hints);
  }

  /** Adds headings that suggest this column, but too loosely to be read as it. */
  public Column hintedBy(String... words) {
    return new Column(names, List.of(words));
  }

  /** How a user names the heading of a column. */
  public static Message naming(String name) {
    return Message.setting(Setting.COLUMN, name + "=HEADER");
  }

  /** How a user leaves a column unread. */
  public static Message ignoring(String name) {
    return Message.setting(Setting.COLUMN, name + "=");
  }

  public String name() {
    return names.get(0);
  }

  List<String> spellings() {
    return Stream.concat(names.stream(), hints.stream()).toList();
  }

  public boolean matches(String heading) {
    return rank(Spelling.key(heading)) >= 0;
  }

  /** 0 for the key of its own name, more for the others, and -1 for none of them. */
  int rank(String key) {
    return key.isEmpty() ? -1 : keys.indexOf(key);
  }
}
