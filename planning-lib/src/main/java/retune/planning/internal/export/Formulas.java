package retune.planning.internal.export;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import retune.format.internal.workbook.Address;

/** Moves a formula to another cell, as filling it down or across does. */
final class Formulas {
  /** Texts, tabs' names and tables' columns, which stay; or a cell, whole columns or whole rows. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(\"[^\"]*\"|'[^']*'|\\[[^]]*])|(?<![\\p{L}\\d_.$])(\\$?[A-Z]{1,3}\\$?\\d{1,7}|\\$?[A-Z]{1,3}:\\$?[A-Z]{1,3}|\\$?\\d{1,7}:\\$?\\d{1,7})(?![\\p{L}\\d_.(!\\[])");

  private static final Pattern COORDINATE = Pattern.compile("(\\$?)(?:([A-Z]+)|(\\d+))");

  private Formulas() {}

  static String moved(String formula, int rows, int columns) {
    return TOKEN
        .matcher(formula)
        .replaceAll(
            token ->
                Matcher.quoteReplacement(
                    token.group(2) == null
                        ? token.group()
                        : reference(token.group(2), rows, columns)));
  }

  private static String reference(String reference, int rows, int columns) {
    return COORDINATE
        .matcher(reference)
        .replaceAll(
            part -> {
              if (!part.group(1).isEmpty()) {
                return Matcher.quoteReplacement(part.group());
              }
              return part.group(2) == null
                  ? Integer.toString(
                      Math.floorMod(Integer.parseInt(part.group(3)) - 1 + rows, Address.ROWS) + 1)
                  : Address.letters(
                      Math.floorMod(
                          part.group(2)
                                  .chars()
                                  .reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1)
                              - 1
                              + columns,
                          Address.COLUMNS));
            });
  }
}
