package retune.format.internal.table;

import java.util.List;
import java.util.Locale;

/** A column that a sheet may have, under its name or any of the others that people give it. */
public record Column(String name, List<String> others) {
  public static final Column CELL = of("cell", "cell id", "cell name");
  public static final Column TRX = of("trx", "trx index");
  public static final Column CHANNELS = of("channels", "allowed channels");

  public static Column of(String name, String... others) {
    return new Column(name, List.of(others));
  }

  boolean matches(String heading) {
    String key = key(heading);
    return key.equals(key(name)) || others.stream().anyMatch(other -> key.equals(key(other)));
  }

  /** A name without its case, spaces, punctuation or unit in brackets. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("\\([^)]{0,20}\\)|[^\\p{L}\\p{N}]", "");
  }
}
