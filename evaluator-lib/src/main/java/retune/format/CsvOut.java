package retune.format;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import retune.format.internal.table.TableWriter;

/** Writes CSV that a spreadsheet shows as text and that our readers read back unchanged. */
public final class CsvOut {
  private final TableWriter table;

  private CsvOut(TableWriter table) {
    this.table = table;
  }

  /** Writes the header, then the rows that {@code body} gives. */
  public static void write(Writer out, List<String> header, Consumer<CsvOut> body)
      throws IOException {
    TableWriter.write(out, header, table -> body.accept(new CsvOut(table)));
  }

  /** Strings are users' text; NaN is written as an empty field. */
  public void row(Object... values) {
    table.row(values);
  }
}
