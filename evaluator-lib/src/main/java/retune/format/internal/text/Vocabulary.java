package retune.format.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of {@code vocabulary.txt}, which explains its own layout. */
public final class Vocabulary {
  /**
   * One section of the file.
   *
   * @param names the surest first
   * @param usual how many of them stand on its first line
   */
  public record Entry(
      List<String> names,
      int usual,
      List<String> doubtful,
      List<String> within,
      List<String> hints) {}

  private static final String LIST = "words: ";
  private static final Map<String, Entry> ENTRIES = load();
  private static final Set<String> HEADINGS =
      ENTRIES.entrySet().stream()
          .filter(entry -> !entry.getKey().startsWith(LIST))
          .flatMap(entry -> entry.getValue().names.stream())
          .map(Spelling::key)
          .collect(Collectors.toSet());

  private Vocabulary() {}

  private static Map<String, Entry> load() {
    Map<String, Entry> entries = new HashMap<>();
    try (InputStream in = requireNonNull(Vocabulary.class.getResourceAsStream("vocabulary.txt"))) {
      String[] sections = new String(in.readAllBytes(), UTF_8).split("\n\\[", -1);
      for (String section : Arrays.asList(sections).subList(1, sections.length)) {
        List<String> lines =
            section.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).toList();
        entries.put(lines.get(0).replace("]", ""), parse(lines.subList(1, lines.size())));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }

  private static Entry parse(List<String> lines) {
    List<String> names = new ArrayList<>();
    Map<String, List<String>> marked = new HashMap<>();
    Stream.of("doubtful", "within", "hints").forEach(mark -> marked.put(mark, new ArrayList<>()));
    for (String line : lines) {
      int colon = line.indexOf(':');
      for (String word : line.substring(colon + 1).split(",", -1)) {
        marked.getOrDefault(line.substring(0, colon), names).add(word.strip());
      }
    }
    return new Entry(
        names,
        lines.get(0).split(",", -1).length,
        requireNonNull(marked.get("doubtful")),
        requireNonNull(marked.get("within")),
        requireNonNull(marked.get("hints")));
  }

  public static Entry column(String title) {
    return requireNonNull(ENTRIES.get(title), title);
  }

  public static WordList words(String title) {
    return new WordList(column(LIST + title).names);
  }

  /** Whether some column goes by this heading. */
  public static boolean isHeading(String text) {
    return HEADINGS.contains(Spelling.key(text));
  }
}
