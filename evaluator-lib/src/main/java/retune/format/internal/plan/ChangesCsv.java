package retune.format.internal.plan;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import retune.audit.Change;
import retune.format.internal.table.TableWriter;
import retune.network.Codes;
import retune.network.Plan;
import retune.network.internal.Parameter;
import retune.network.internal.Technology;

/** Writes the work order. */
public final class ChangesCsv {
  private ChangesCsv() {}

  /** The plans give the codes of the cell that {@code cellOf} finds for a name, if it finds one. */
  public static void write(
      Technology technology,
      List<Change> changes,
      Plan before,
      Plan after,
      ToIntFunction<String> cellOf,
      Writer out)
      throws IOException {
    List<Parameter.Field> columns = technology.columns(before, after);
    List<String> header = new ArrayList<>(technology.keyColumns());
    Stream.concat(Stream.of(technology.valueColumn()), columns.stream().map(Parameter.Field::name))
        .forEach(name -> header.addAll(List.of("old_" + name, "new_" + name)));
    TableWriter.write(
        out,
        header,
        csv -> {
          for (Change change : changes) {
            int cell = cellOf.applyAsInt(change.cell());
            Codes was = cell < 0 ? Codes.NONE : before.codes(cell);
            Codes now =
                cell < 0 || change.newChannel() == Plan.UNASSIGNED ? Codes.NONE : after.codes(cell);
            List<Object> row = new ArrayList<>(technology.key(change.cell(), change.trx()));
            row.add(Parameter.shown(change.oldChannel()));
            row.add(Parameter.shown(change.newChannel()));
            for (Parameter.Field column : columns) {
              row.add(column.value().apply(was, change.trx()));
              row.add(column.value().apply(now, change.trx()));
            }
            csv.row(row.toArray());
          }
        });
  }
}
