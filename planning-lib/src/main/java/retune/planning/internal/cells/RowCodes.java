package retune.planning.internal.cells;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retune.format.internal.codes.CodeColumns;
import retune.format.internal.table.Column;
import retune.format.internal.table.Sheet;
import retune.format.internal.text.Fields;
import retune.network.Channels;

/** One row's codes as it writes them, and what they mean for its TRXs. */
final class RowCodes {
  final CodeColumns.Read read;

  /** The filled fields of the codes' columns, and which of them a workbook stores as numbers. */
  private final Map<Column, String> texts = new HashMap<>();

  private final Set<Column> numbers = new HashSet<>();

  RowCodes(CodeColumns columns, Sheet.Row row) {
    read = columns.read(row);
    for (Column column :
        Stream.concat(CodeColumns.ALL.stream(), Stream.of(CodeColumns.TSC)).toList()) {
      if (!Fields.isBlank(row.text(column))) {
        texts.put(column, row.text(column));
      }
      if (row.isNumber(column)) {
        numbers.add(column);
      }
    }
  }

  String text(Column column) {
    return texts.getOrDefault(column, "");
  }

  boolean isNumber(Column column) {
    return numbers.contains(column);
  }

  boolean isSynthesised() {
    return read.mode().synthesised() || !read.list().isEmpty();
  }

  /** The hopping list: that of its own column, or else the TCHs. It never holds the BCCH. */
  Channels list(Carriers carriers) {
    List<Integer> live = carriers.live();
    if (!isSynthesised() || carriers.count == 1) {
      return Channels.NONE;
    }
    Channels list =
        read.list().isEmpty()
            ? Channels.of(
                live.stream()
                    .skip(1)
                    .filter(channel -> channel >= 0)
                    .mapToInt(Integer::intValue)
                    .toArray())
            : read.list();
    return live.get(0) < 0 ? list : list.without(Channels.of(live.get(0)));
  }

  /**
   * Each TRX's channel. Those that hop are as many as the count says, or else the MAIOs or the
   * TCHs.
   */
  List<Integer> live(Carriers carriers, boolean byCount) {
    List<Integer> written = carriers.live();
    int[] list = list(carriers).stream().toArray();
    if (list.length == 0) {
      return isSynthesised() && carriers.count == 1 ? written.subList(0, 1) : written;
    }
    int said =
        carriers.count > 0
            ? carriers.count - 1
            : !read.maios().isEmpty() ? read.maios().size() : Math.max(1, written.size() - 1);
    return Stream.concat(
            Stream.of(written.get(0)),
            IntStream.range(0, byCount ? said : Math.min(said, list.length))
                .mapToObj(i -> list[i % list.length]))
        .toList();
  }
}
