package retune.format.internal.plan;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retune.audit.Change;
import retune.format.internal.codes.CodeFields;
import retune.format.internal.table.TableWriter;
import retune.network.Codes;
import retune.network.Plan;

/** Writes the work order. */
public final class ChangesCsv {
  private ChangesCsv() {}

  /** The plans give the codes of the cell that {@code cellOf} finds for a name, if it finds one. */
  public static void write(
      List<Change> changes, Plan before, Plan after, ToIntFunction<String> cellOf, Writer out)
      throws IOException {
    CodeFields codes = new CodeFields(before, after);
    List<String> header =
        Stream.concat(
                Stream.of("cell", "trx"),
                Stream.concat(Stream.of("channel"), codes.names().stream())
                    .flatMap(name -> Stream.of("old_" + name, "new_" + name)))
            .toList();
    TableWriter.write(
        out,
        header,
        csv ->
            changes.forEach(
                change -> {
                  int cell = cellOf.applyAsInt(change.cell());
                  List<Object> was =
                      codes.values(cell < 0 ? Codes.NONE : before.codes(cell), change.trx());
                  List<Object> now =
                      codes.values(
                          cell < 0 || change.newChannel() == Plan.UNASSIGNED
                              ? Codes.NONE
                              : after.codes(cell),
                          change.trx());
                  List<Object> row =
                      new ArrayList<>(
                          List.of(
                              change.cell(),
                              change.trx(),
                              CodeFields.shown(change.oldChannel()),
                              CodeFields.shown(change.newChannel())));
                  IntStream.range(0, was.size())
                      .forEach(i -> row.addAll(List.of(was.get(i), now.get(i))));
                  csv.row(row.toArray());
                }));
  }

  public static void writePcis(List<Change> changes, Writer out) throws IOException {
    TableWriter.write(
        out,
        List.of("cell", "old_pci", "new_pci"),
        csv ->
            changes.forEach(
                change ->
                    csv.row(
                        change.cell(),
                        CodeFields.shown(change.oldChannel()),
                        CodeFields.shown(change.newChannel()))));
  }
}
