package retune.planning.internal.cells;

import java.util.List;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.format.internal.text.Vocabulary;
import retune.format.internal.text.WordList;
import retune.input.Message;

/** Whether a row's cell is on the air. It is not if any of the sheet's states says so. */
final class CellStatus {
  private static final WordList ACTIVE = Vocabulary.words("active");
  private static final WordList INACTIVE = Vocabulary.words("inactive");

  private final List<Column> columns;
  private final Source source;

  CellStatus(Sheet sheet, Source source) {
    this.source = source;
    // Vendors disagree on what 0 and 1 mean, so only words can overrule the surest column.
    columns =
        sheet.together(
            CellColumns.STATUS, heading -> true, value -> Character.isLetter(value.charAt(0)));
  }

  static boolean isUnderstood(String status) {
    return ACTIVE.has(plain(status)) || INACTIVE.has(plain(status));
  }

  private static String plain(String status) {
    return status.replaceFirst("[.,]0+$", "");
  }

  boolean isActive(Sheet.Row row) {
    if (columns.isEmpty()) {
      return true;
    }
    List<String> said =
        columns.stream().map(row::text).filter(status -> !Fields.isBlank(status)).toList();
    boolean active = said.stream().map(CellStatus::plain).noneMatch(INACTIVE::has);
    if (active && !said.stream().allMatch(CellStatus::isUnderstood)) {
      source.warn(
          row.line(),
          "a status that is not understood, and so taken as active",
          Message.advice(
              "; write active or inactive, or ignore the column with ", Column.ignoring("status")));
    }
    return active;
  }
}
