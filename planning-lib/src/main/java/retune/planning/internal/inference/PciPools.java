package retune.planning.internal.inference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

/** The PCIs that each cell of a sheet may be given. */
public final class PciPools {
  private static final int MOST_CARRIERS = 200;

  private final PciChoices choices;
  private final Map<Layer, Channels> pools = new LinkedHashMap<>();

  /** {@code pinned} has a project's ranges, by {@link #nameOf} their carriers. */
  public PciPools(
      List<SheetCell> cells, PciChoices choices, Map<String, Channels> pinned, Source source) {
    this.choices = choices;
    Map<Layer, List<SheetCell>> layers =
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
    Map<String, List<String>> alike = new LinkedHashMap<>();
    layers.forEach(
        (layer, own) -> {
          Channels range = range(layer, own, pinned.getOrDefault(nameOf(layer), Channels.NONE));
          pools.put(layer, range);
          alike
              .computeIfAbsent(
                  range.without(choices.reserved()).toString(), key -> new ArrayList<>())
              .add(nameOf(layer) + " (" + Counts.of(own.size(), "cell") + ")");
        });
    alike.forEach(
        (range, names) ->
            source.note(
                "PCIs "
                    + (range.isEmpty() ? "are all barred" : range)
                    + " on "
                    + String.join(", ", names),
                Message.advice(
                    " (",
                    Setting.RANGE,
                    ", ",
                    Setting.RESERVED,
                    "; columns technology, pci_range)")));
    if (layers.keySet().stream().allMatch(layer -> layer.carrier().isEmpty())) {
      source.warnNow(
          0,
          "no column gives the carrier, so all cells are taken to share one",
          Message.advice("; name it with ", Column.naming("carrier")));
    }
  }

  /** Cells of unsaid technology get LTE's PCIs, which suit both, unless they use more already. */
  private Channels range(Layer layer, List<SheetCell> cells, Channels pinned) {
    boolean beyond =
        cells.stream()
            .anyMatch(cell -> PciChoices.NR.without(PciChoices.LTE).contains(cell.live().get(0)));
    Channels named = choices.range().isEmpty() ? pinned : choices.range();
    if (!named.isEmpty()) {
      return Pools.where(named, pci -> widest(layer).contains(pci));
    }
    return layer.technology() == Layer.Technology.UNSAID && !beyond
        ? PciChoices.LTE
        : widest(layer);
  }

  private static Channels widest(Layer layer) {
    return layer.technology() == Layer.Technology.LTE ? PciChoices.LTE : PciChoices.NR;
  }

  /** A cell outside the area has only its own. */
  public Channels of(SheetCell cell) {
    if (!cell.inside()) {
      return Channels.of(cell.live().get(0));
    }
    Layer layer = cell.allowance().layer();
    Channels own = cell.allowance().bcch();
    Channels pool =
        (own.isEmpty()
                ? requireNonNull(pools.get(layer))
                : Pools.where(own, widest(layer)::contains))
            .without(choices.reserved());
    if (pool.isEmpty()) {
      throw new InputException("no PCI is left for this cell; widen its range, or reserve fewer");
    }
    return pool;
  }

  /** Each carrier's range, before any PCI is reserved. */
  public Map<Layer, Channels> ranges() {
    return pools;
  }

  public static String nameOf(Layer layer) {
    return layer.name().isEmpty() ? "one carrier" : layer.name();
  }
}
