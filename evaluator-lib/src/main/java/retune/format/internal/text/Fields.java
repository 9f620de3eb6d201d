package retune.format.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Limits;

/** Turns the text of one field into a value, or says what is wrong with it. */
public final class Fields {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:\\.0{1,2})?(?:-(\\d{1,9}))?");
  private static final Pattern DASH =
      Pattern.compile("\\h*(?:[-\\u2010-\\u2015\\u2212]|\\.\\.)\\h*");
  private static final Pattern LIST_SEPARATOR = Pattern.compile("[,;|\\h\\v]+");

  private Fields() {}

  /** A finite number with a decimal point. */
  public static double number(String what, String text) {
    // Java alone would also take "NaN", "1f" and hexadecimal.
    boolean plain = !text.isEmpty();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      plain &= (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E';
    }
    double value;
    try {
      value = plain ? Double.parseDouble(text) : Double.NaN;
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!Double.isFinite(value)) {
      throw new InputException(
          what
              + " is "
              + (text.isEmpty() ? "empty" : quote(text))
              + "; write a finite number such as 12.5, without units or thousands separators");
    }
    return value;
  }

  /** A whole number, which a spreadsheet may have written as {@code 3.0} or {@code 3,0}. */
  public static int integer(String what, String text, int least, int most) {
    if (mayHaveThousandsSeparator(text)) {
      throw new InputException(
          what
              + " is "
              + quote(text)
              + ", which may have decimals or a thousands separator; write it as plain digits");
    }
    double value = number(what, text.replace(',', '.'));
    if (value != Math.rint(value) || value < least || value > most) {
      throw new InputException(
          what
              + " is "
              + quote(text)
              + "; use a whole number from "
              + least
              + " to the limit of "
              + most);
    }
    return (int) value;
  }

  public static int channel(String text) {
    return integer("the channel", text, 0, Limits.CHANNEL);
  }

  public static boolean mayHaveThousandsSeparator(String text) {
    return text.length() > 4 && THOUSANDS.matcher(text).matches();
  }

  /** A list of channels and ranges, such as {@code 1-24, 975-1023}. */
  public static Channels channels(String what, String text) {
    Channels channels = Channels.NONE;
    for (String part : LIST_SEPARATOR.split(DASH.matcher(text).replaceAll("-"), -1)) {
      if (part.isEmpty()) {
        continue;
      }
      Matcher range = RANGE.matcher(part);
      if (!range.matches()) {
        throw new InputException(
            what
                + " is "
                + quote(text)
                + "; write channels like 1-24, 975-1023 (if a spreadsheet made a date of it, format"
                + " the column as text)");
      }
      int first = Integer.parseInt(range.group(1));
      channels =
          channels.with(
              Channels.range(
                  first, range.group(2) == null ? first : Integer.parseInt(range.group(2))));
    }
    return channels;
  }

  /** Drops surrounding space of every kind, the no-break and zero-width spaces included. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  public static boolean isSpace(char c) {
    return c <= ' ' || (c > 0x7f && (Character.isSpaceChar(c) || c == '\u200b' || c == '\uFEFF'));
  }

  /** Users' text for a message: short, and harmless in a terminal. */
  public static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }
}
