package retune.format.internal.workbook;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** A workbook's cell as the text that a CSV file would hold, but with all of a number's digits. */
final class CellText {
  private static final MathContext EXCEL = new MathContext(15);
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");
  private static final int LAST_DATE = 2_958_465;

  private enum Look {
    PLAIN,
    PADDED,
    PERCENT,
    DATE
  }

  private final Map<String, Look> looks = new HashMap<>();

  String of(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal stored)) {
      String text = Objects.toString(cell.getValue(), "");
      return text.contains("_x")
          ? ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))))
          : text;
    }
    BigDecimal number = stored.round(EXCEL).stripTrailingZeros();
    if (Math.abs(number.scale()) > 30) {
      return number.toString();
    }
    String plain = number.toPlainString();
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    return switch (look(cell, format)) {
      case PLAIN -> plain;
      case PADDED ->
          number.signum() < 0 || number.scale() > 0
              ? plain
              : "0".repeat(Math.max(0, format.length() - plain.length())) + plain;
      case PERCENT -> number.movePointRight(2).toPlainString() + "%";
      case DATE -> Math.abs(number.doubleValue()) > LAST_DATE ? plain : date(cell, number);
    };
  }

  private static String date(Cell cell, BigDecimal days) {
    return days.scale() > 0 ? cell.asDate().toString() : cell.asDate().toLocalDate().toString();
  }

  private Look look(Cell cell, String format) {
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    // East Asian editions of Excel have more built-in date formats, which no file spells out.
    if (format.isEmpty() && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58))) {
      return Look.DATE;
    }
    return looks.computeIfAbsent(
        format,
        f -> {
          String code = LITERALS.matcher(f).replaceAll("");
          if (f.matches("00+")) {
            return Look.PADDED;
          }
          return code.contains("%")
              ? Look.PERCENT
              : code.matches("(?i).*[dmyhs].*") ? Look.DATE : Look.PLAIN;
        });
  }
}
