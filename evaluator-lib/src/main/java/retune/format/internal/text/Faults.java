package retune.format.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retune.network.InputException;

/** The errors of one input. Many of one kind have one cause, so they are told as one. */
final class Faults {
  private static final int MOST_KINDS = 20;
  private static final int MOST_ALIKE = 1000;
  private static final int TOLD_IN_FULL = 3;
  private static final int LINES_NAMED = 5;
  private static final Pattern PARTICULARS =
      Pattern.compile("\"[^\"]*\"|\\S*\\d\\S*|(?<=cell )\\S+");

  private record Fault(long line, String text) {}

  private final Map<String, List<Fault>> kinds = new LinkedHashMap<>();
  private boolean cutShort;

  static String place(String path, long line) {
    return path + (line > 0 ? ":" + line : "") + ": ";
  }

  /** Returns whether there are now so many that reading should stop. */
  boolean add(String path, long line, String message) {
    List<Fault> alike =
        kinds.computeIfAbsent(
            path + PARTICULARS.matcher(message).replaceAll(""), kind -> new ArrayList<>());
    alike.add(new Fault(line, place(path, line) + message));
    cutShort = alike.size() >= MOST_ALIKE || kinds.size() >= MOST_KINDS;
    return cutShort;
  }

  boolean isEmpty() {
    return kinds.isEmpty();
  }

  InputException failure() {
    return new InputException(
        kinds.values().stream()
            .flatMap(Faults::tell)
            .collect(Collectors.joining("\n", "", cutShort ? " (reading stopped there)" : "")));
  }

  private static Stream<String> tell(List<Fault> alike) {
    if (alike.size() <= TOLD_IN_FULL) {
      return alike.stream().map(Fault::text);
    }
    return Stream.of(
        alike.get(0).text
            + ". "
            + (alike.size() - 1)
            + " more rows have the same fault "
            + lines(alike.stream().skip(1).map(Fault::line).toList(), alike.size() - 1));
  }

  /** Names the first few of {@code count} lines. */
  static String lines(List<Long> lines, int count) {
    return lines.stream()
        .limit(LINES_NAMED)
        .map(String::valueOf)
        .collect(Collectors.joining(", ", "(lines ", count > LINES_NAMED ? ", ...)" : ")"));
  }
}
