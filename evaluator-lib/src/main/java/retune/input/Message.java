package retune.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A sentence that may mention settings. Whoever shows it decides what to call them. */
public final class Message {
  /** With a {@code setting}, the text is a value to give it, or empty. */
  private record Part(String text, @Nullable Setting setting, boolean advice) {}

  private final List<Part> parts;

  private Message(List<Part> parts) {
    this.parts = parts;
  }

  /** Joins settings, other messages, and anything else as text. */
  public static Message of(Object... pieces) {
    List<Part> parts = new ArrayList<>();
    for (Object piece : pieces) {
      if (piece instanceof Message message) {
        parts.addAll(message.parts);
      } else if (piece instanceof Setting setting) {
        parts.add(new Part("", setting, false));
      } else {
        parts.add(new Part(piece.toString(), null, false));
      }
    }
    return new Message(parts);
  }

  /** A setting with a value that the user might give it. */
  public static Message setting(Setting setting, String value) {
    return new Message(List.of(new Part(value, setting, false)));
  }

  /** What the user might do. A report leaves it out, as its readers cannot. */
  public static Message advice(Object... pieces) {
    return new Message(
        of(pieces).parts.stream().map(part -> new Part(part.text, part.setting, true)).toList());
  }

  /** Advice in brackets: the settings that override what was just said. */
  public static Message overriddenBy(Object... settings) {
    List<Object> pieces = new ArrayList<>();
    for (Object setting : settings) {
      pieces.add(pieces.isEmpty() ? " (" : ", ");
      pieces.add(setting);
    }
    return advice(of(pieces.toArray()), ")");
  }

  /** In the order in which they are mentioned. */
  public List<Setting> settings() {
    return parts.stream().map(Part::setting).filter(Objects::nonNull).toList();
  }

  public Message withoutAdvice() {
    return new Message(parts.stream().filter(part -> !part.advice).toList());
  }

  /**
   * The sentence, with each setting and its value, which may be empty, as {@code naming} has it.
   */
  public String text(BiFunction<Setting, String, String> naming) {
    return parts.stream()
        .map(part -> part.setting == null ? part.text : naming.apply(part.setting, part.text))
        .collect(Collectors.joining());
  }

  /** The sentence with settings under their keys, as a project has them. */
  @Override
  public String toString() {
    return text(
        (setting, value) -> "the setting " + setting.key() + (value.isEmpty() ? "" : " " + value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message message && parts.equals(message.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }
}
