package retune.cli.internal.ui;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import retune.format.internal.table.Tables;
import retune.format.internal.text.Source;
import retune.network.InputException;
import retune.planning.internal.Preview;
import retune.planning.internal.cells.SheetHeaders;

/**
 * The uploaded tables as the page shows them. A large one takes seconds, so each is kept until it
 * would differ.
 */
final class Previews {
  private static final int MOST_LINES = 100;

  private record Known(List<Object> key, Optional<Preview> preview) {}

  private final Map<Upload.Slot, Known> known = new EnumMap<>(Upload.Slot.class);

  /** With the rows that the remarks are about. A file that does not open has none. */
  Map<Upload.Slot, Preview> of(Inputs inputs, List<Remark> remarks) {
    Form form = inputs.form();
    Map<Upload.Slot, Preview> all = new EnumMap<>(Upload.Slot.class);
    inputs
        .files()
        .forEach(
            (slot, file) -> {
              Set<Long> lines =
                  remarks.stream()
                      .filter(remark -> remark.place().startsWith(file.name()))
                      .flatMap(remark -> remark.lines().stream())
                      .limit(MOST_LINES)
                      .collect(Collectors.toSet());
              List<Object> key =
                  List.of(
                      file,
                      form.pci(),
                      form.values(Field.COLUMN),
                      form.value(Field.TAB),
                      form.value(Field.ENCODING),
                      lines);
              Known last = known.get(slot);
              if (last == null || !last.key.equals(key)) {
                last = new Known(key, look(inputs, slot, file, lines));
                known.put(slot, last);
              }
              last.preview.ifPresent(preview -> all.put(slot, preview));
            });
    return all;
  }

  private static Optional<Preview> look(
      Inputs inputs, Upload.Slot slot, Upload file, Set<Long> lines) {
    try {
      Source source = inputs.open(file);
      return Optional.of(
          slot == Upload.Slot.SHEET
              ? Preview.ofCells(source, inputs.form().value(Field.TAB), inputs.form().pci(), lines)
              : Preview.ofPairs(source, slot == Upload.Slot.MATRIX, lines));
    } catch (InputException | OutOfMemoryError e) {
      // The command has said why.
      return Optional.empty();
    }
  }

  static boolean holdsOnlyPcis(Upload file) {
    try {
      return SheetHeaders.holdsOnlyPcis(new Tables(new Source(file.path(), null, warning -> {})));
    } catch (InputException e) {
      return false;
    }
  }
}
