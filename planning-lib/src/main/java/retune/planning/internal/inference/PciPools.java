package retune.planning.internal.inference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retune.format.internal.table.Column;
import retune.format.internal.text.Source;
import retune.input.Message;
import retune.input.Setting;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.internal.Counts;
import retune.network.internal.PciChoices;
import retune.network.internal.Pools;
import retune.planning.internal.cells.Layer;
import retune.planning.internal.cells.SheetCell;
import retune.planning.internal.project.Convention;

/** The PCIs that each cell of a sheet may be given. */
public final class PciPools {
  private static final int MOST_CARRIERS = 200;
  private static final String INDOOR = " indoor";

  private final PciChoices choices;
  private final Map<Layer, List<SheetCell>> layers;

  /** By the name of a carrier, or of its indoor cells where they have a range of their own. */
  private final Map<String, Channels> ranges = new LinkedHashMap<>();

  /**
   * {@code pinned} has a project's {@link #ranges}. Unless it {@code infers}, a carrier has all
   * PCIs of its technology.
   */
  public PciPools(
      List<SheetCell> cells,
      PciChoices choices,
      Map<String, Channels> pinned,
      boolean infers,
      Source source) {
    this.choices = choices;
    layers =
        cells.stream()
            .collect(
                Collectors.groupingBy(
                    cell -> cell.allowance().layer(), LinkedHashMap::new, Collectors.toList()));
    if (layers.size() > MOST_CARRIERS) {
      throw source.fatal(
          0,
          "more than the limit of " + MOST_CARRIERS + " carriers; name the right column with ",
          Column.naming("carrier"));
    }
    layers.forEach(
        (layer, own) -> {
          String name = nameOf(layer);
          if (!choices.range().isEmpty()) {
            ranges.put(name, Pools.where(choices.range(), widest(layer)::contains));
          } else if (infers && pinned.containsKey(name)) {
            Stream.of(name, name + INDOOR)
                .filter(pinned::containsKey)
                .forEach(
                    key ->
                        ranges.put(
                            key,
                            Pools.where(requireNonNull(pinned.get(key)), widest(layer)::contains)));
          } else {
            infer(layer, own, infers);
          }
        });
    describe(cells, source);
  }

  private void infer(Layer layer, List<SheetCell> cells, boolean infers) {
    Channels all = infers ? PciRanges.inUse(cells, usual(layer, cells)) : usual(layer, cells);
    Function<Boolean, Channels> ofKind =
        indoor ->
            !infers
                ? all
                : Pools.where(
                    PciRanges.inUse(
                        cells.stream().filter(cell -> cell.antenna().indoor() == indoor).toList(),
                        usual(layer, cells)),
                    all::contains);
    ranges.put(nameOf(layer), ofKind.apply(false));
    if (cells.stream().anyMatch(cell -> cell.antenna().indoor())
        && !ofKind.apply(true).equals(ofKind.apply(false))) {
      ranges.put(nameOf(layer) + INDOOR, ofKind.apply(true));
    }
  }

  /** Cells of unsaid technology get LTE's PCIs, which suit both, unless they use more already. */
  private static Channels usual(Layer layer, List<SheetCell> cells) {
    Channels beyond = PciChoices.NR.without(PciChoices.LTE);
    return layer.technology() == Layer.Technology.UNSAID
            && cells.stream().noneMatch(cell -> beyond.contains(cell.live().get(0)))
        ? PciChoices.LTE
        : widest(layer);
  }

  private static Channels widest(Layer layer) {
    return layer.technology() == Layer.Technology.LTE ? PciChoices.LTE : PciChoices.NR;
  }

  private void describe(List<SheetCell> cells, Source source) {
    Map<String, Long> counts =
        cells.stream().collect(Collectors.groupingBy(this::keyOf, Collectors.counting()));
    Map<Channels, List<String>> alike = new LinkedHashMap<>();
    ranges.forEach(
        (name, range) ->
            alike
                .computeIfAbsent(range, key -> new ArrayList<>())
                .add(name + " (" + Counts.of(counts.getOrDefault(name, 0L), "cell") + ")"));
    alike.forEach(
        (range, names) -> {
          Channels left = range.without(choices.reserved());
          boolean narrowed =
              choices.range().isEmpty()
                  && !range.equals(PciChoices.LTE)
                  && !range.equals(PciChoices.NR);
          source.note(
              "PCIs "
                  + (left.isEmpty() ? "are all barred" : left)
                  + " on "
                  + String.join(", ", names),
              narrowed
                  ? Message.of(
                      ", as the live plan avoids the others",
                      Message.overriddenBy(
                          Setting.RANGE,
                          Message.setting(Setting.IGNORE, Convention.PCI_RANGES.key())))
                  : Message.advice(
                      " (",
                      Setting.RANGE,
                      ", ",
                      Setting.RESERVED,
                      "; columns technology, pci_range)"));
        });
    if (layers.keySet().stream().allMatch(layer -> layer.carrier().isEmpty())) {
      source.warnNow(
          0,
          "no column gives the carrier, so all cells are taken to share one",
          Message.advice("; name it with ", Column.naming("carrier")));
    }
  }

  private String keyOf(SheetCell cell) {
    String name = nameOf(cell.allowance().layer());
    return cell.antenna().indoor() && ranges.containsKey(name + INDOOR) ? name + INDOOR : name;
  }

  /** Before any PCI is reserved. */
  public Channels rangeOf(SheetCell cell) {
    Channels own = cell.allowance().bcch();
    return own.isEmpty()
        ? requireNonNull(ranges.get(keyOf(cell)))
        : Pools.where(own, widest(cell.allowance().layer())::contains);
  }

  /**
   * A cell outside the area has only its own. One outside a range that was only inferred may keep
   * its own.
   */
  public Channels of(SheetCell cell) {
    int live = cell.live().get(0);
    if (!cell.inside()) {
      return Channels.of(live);
    }
    Channels range = rangeOf(cell);
    boolean keeps =
        live >= 0
            && !range.contains(live)
            && choices.range().isEmpty()
            && cell.allowance().bcch().isEmpty()
            && widest(cell.allowance().layer()).contains(live);
    Channels pool = (keeps ? range.with(Channels.of(live)) : range).without(choices.reserved());
    if (pool.isEmpty()) {
      throw new InputException("no PCI is left for this cell; widen its range, or reserve fewer");
    }
    return pool;
  }

  public Set<Layer> layers() {
    return layers.keySet();
  }

  /** Before any PCI is reserved. */
  public Map<String, Channels> ranges() {
    return ranges;
  }

  public static String nameOf(Layer layer) {
    return layer.name().isEmpty() ? "one carrier" : layer.name();
  }
}
