package retune.cli.internal.ui;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line that a command said, and where on the page it belongs.
 *
 * @param kind note, warning or error
 * @param field the key of a {@link Field} or an upload's slot, or freeze; empty for none
 * @param place the file and tab that it names, as {@code town.xlsx[Cells]}; empty for none
 * @param lines the first rows there that it is about
 */
record Remark(String kind, String text, String field, String place, List<Long> lines) {
  static final String ERROR = "error";
  private static final Pattern PLACE =
      Pattern.compile("(\\[[^\\]]*\\])?(?::(\\d{1,9}))?: (.*)", Pattern.DOTALL);
  private static final Pattern MORE_LINES = Pattern.compile("\\(lines ((?:\\d{1,9}, )*\\d{1,9})");
  private static final Pattern OPTION = Pattern.compile("--([a-z][a-z0-9-]*)");

  static Remark of(String kind, String said, Map<Upload.Slot, Upload> files) {
    String text =
        said.strip()
            .replaceFirst(
                "^Invalid value for option '(.*?)': (.*); see retune \\w+ --help$", "$1: $2");
    if (text.startsWith(Inputs.FREEZE + ":")) {
      return new Remark(kind, text.replaceFirst("^[^ ]+ ", ""), "freeze", "", List.of());
    }
    for (Map.Entry<Upload.Slot, Upload> file : files.entrySet()) {
      String name = file.getValue().name();
      Matcher place = PLACE.matcher(text.startsWith(name) ? text.substring(name.length()) : "");
      if (place.matches() && !place.group(3).startsWith("--")) {
        return new Remark(
            kind,
            place.group(3),
            file.getKey().key(),
            name + requireNonNullElse(place.group(1), ""),
            lines(place.group(2), text));
      }
      text = place.matches() ? place.group(3) : text;
    }
    return new Remark(kind, text, field(text), "", List.of());
  }

  private static List<Long> lines(@Nullable String first, String text) {
    Matcher more = MORE_LINES.matcher(text);
    return Stream.concat(
            Stream.ofNullable(first),
            more.find() ? Stream.of(more.group(1).split(", ", -1)) : Stream.empty())
        .map(Long::valueOf)
        .distinct()
        .toList();
  }

  /** The first option that it names. */
  private static String field(String text) {
    return Stream.concat(
            Stream.of(Field.values())
                .filter(field -> field.phrases.stream().anyMatch(text::contains)),
            OPTION
                .matcher(text)
                .results()
                .flatMap(
                    option ->
                        Stream.of(Field.values())
                            .filter(field -> field.key().equals(option.group(1)))))
        .findFirst()
        .map(Field::key)
        .orElse("");
  }
}
