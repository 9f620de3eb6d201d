package retune.format.internal.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import retune.network.InputException;

/** The headings that the user has named with {@code --column NAME=HEADER}, for all tables alike. */
public final class Aliases {
  /** An empty heading says that the column is not to be read. */
  public record Alias(String name, String heading) {}

  private final List<Alias> aliases = new ArrayList<>();
  private final Set<Alias> used = new HashSet<>();
  private final Set<String> namesSought = new TreeSet<>();
  private final Set<Alias> sought = new HashSet<>();
  private final Set<String> headingsSeen = new LinkedHashSet<>();

  public Aliases(List<String> options) {
    for (String option : options) {
      int sign = option.indexOf('=');
      if (sign < 1) {
        throw new InputException(
            "--column is "
                + Fields.quote(option)
                + "; write NAME=HEADER, such as --column \"azimuth=Antenna direction\"");
      }
      aliases.add(
          new Alias(
              Fields.trim(option.substring(0, sign)), Fields.trim(option.substring(sign + 1))));
    }
  }

  public List<Alias> all() {
    return aliases;
  }

  /** Notes that a table with these headings was asked for a column, and which aliases served. */
  public void note(String name, List<String> headings, List<Alias> meant, List<Alias> served) {
    namesSought.add(name);
    headingsSeen.addAll(headings);
    sought.addAll(meant);
    used.addAll(served);
  }

  /** Once all tables are read, refuses an alias that none of them used. */
  public void requireUsed() {
    for (Alias alias : aliases) {
      String option = "--column " + Fields.quote(alias.name + "=" + alias.heading) + ": ";
      if (!sought.contains(alias)) {
        throw new InputException(
            option
                + "no table here has a column of that name"
                + Spelling.hint(alias.name, namesSought)
                + (namesSought.isEmpty()
                    ? "; drop the option"
                    : "; before the = put one of " + String.join(", ", namesSought)));
      }
      if (!used.contains(alias)) {
        throw new InputException(
            option + "no table has that header; the headers are " + Fields.quote(headingsSeen));
      }
    }
  }
}
