package retune.cli.internal.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a command so that it can be pasted into a terminal, with users' text as text. */
final class Shell {
  private Shell() {}

  /** {@code names} replaces the paths of stored files. On Windows it is for the Command Prompt. */
  static String line(List<String> arguments, Map<String, String> names, boolean windows) {
    List<String> words = new ArrayList<>(List.of("retune"));
    for (String argument : arguments) {
      int sign = argument.startsWith("--") ? argument.indexOf('=') : -1;
      String option = argument.substring(0, Math.max(0, sign));
      String value = argument.substring(sign + 1);
      String name = names.get(value);
      if (name != null) {
        value = name.startsWith("-") ? "./" + name : name;
      } else if (option.equals("--kafka")) {
        // It may be a password.
        value = value.replaceFirst("(?s)=.*", "=...");
      }
      words.add(
          (sign < 0 ? "" : option + (value.startsWith("-") ? "=" : " ")) + quoted(value, windows));
    }
    return String.join(" ", words);
  }

  private static String quoted(String word, boolean windows) {
    if (word.matches("[\\w./:+-][\\w./:=,+-]*")) {
      return word;
    }
    return windows
        ? '"'
            + word.replaceAll("(\\\\+)(?=[\"%]|$)", "$1$1")
                .replace("\"", "\"\"")
                .replace("%", "\"^%\"")
            + '"'
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
