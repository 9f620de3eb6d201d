package retune.planning.internal.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retune.audit.Change;
import retune.network.Channels;
import retune.network.Codes;
import retune.network.Network;
import retune.network.Plan;
import retune.planning.internal.cells.Identifiers;
import retune.planning.internal.order.ExternalCell;
import retune.planning.internal.order.NeighbourLists;
import retune.planning.internal.order.Rollout;

/**
 * The part of a rollout that a script or a section of it speaks of: from one number of loaded steps
 * to another, which is lower in a rollback.
 *
 * @param controller null for all of them
 */
record Portion(Whole whole, int start, int end, @Nullable String controller) {
  /** What all portions share; the external cells are by the cell that they define. */
  record Whole(
      Rollout rollout,
      Identifiers identifiers,
      NeighbourLists lists,
      Map<String, List<ExternalCell>> externals) {}

  /**
   * A cell with its changes in this portion. Its number is negative if the network no longer has
   * it.
   */
  record Cell(Portion portion, String name, int number, List<Change> changes) {
    int beacon(int loaded) {
      return number < 0 ? Plan.UNASSIGNED : portion.whole.rollout.beacon(number, loaded);
    }

    /** Only the codes that go with the TRX in this place are as they stand then. */
    Codes codes(int slot, int loaded) {
      return number < 0 ? Codes.NONE : portion.whole.rollout.codes(number, slot, loaded);
    }

    /** The channels that its TCHs use. */
    Channels tchs(int loaded) {
      if (!codes(1, loaded).list().isEmpty()) {
        return codes(1, loaded).list();
      }
      Rollout rollout = portion.whole.rollout;
      Network network = rollout.network();
      IntStream staying =
          number < 0
              ? IntStream.empty()
              : IntStream.range(network.firstTrx(number) + 1, network.firstTrx(number + 1))
                  .map(trx -> rollout.plan(trx, loaded).channel(trx));
      IntStream changing =
          changes.stream()
              .filter(change -> change.trx() > 0)
              .mapToInt(loaded == portion.start ? Change::oldChannel : Change::newChannel);
      return Channels.of(
          IntStream.concat(staying, changing).filter(channel -> channel >= 0).toArray());
    }
  }

  record Trx(Cell cell, Change change) {}

  record External(Cell cell, ExternalCell definition) {}

  record BaList(Cell cell, NeighbourLists.Edit edit) {}

  boolean undoes() {
    return end < start;
  }

  int firstStep() {
    return Math.min(start, end);
  }

  List<Portion> steps() {
    int way = undoes() ? -1 : 1;
    return IntStream.iterate(start, step -> step != end, step -> step + way)
        .mapToObj(step -> new Portion(whole, step, step + way, controller))
        .toList();
  }

  /** Each controller that has anything to do. */
  List<Portion> controllers() {
    return Stream.of(
            cells().stream().map(cell -> controllerOf(cell.name)),
            baLists().stream().map(list -> controllerOf(list.cell.name)),
            externals().stream().map(external -> external.definition.definedIn()))
        .flatMap(names -> names)
        .distinct()
        .map(name -> new Portion(whole, start, end, name))
        .toList();
  }

  private String controllerOf(String cell) {
    return whole.identifiers.of(cell, Identifiers.Kind.CONTROLLER);
  }

  private boolean isFor(String holder) {
    return controller == null || controller.equals(holder);
  }

  List<Cell> cells() {
    List<Rollout.Entry> entries =
        new ArrayList<>(whole.rollout.entries(firstStep(), Math.max(start, end)));
    if (undoes()) {
      Collections.reverse(entries);
    }
    Map<String, Cell> cells = new LinkedHashMap<>();
    for (Rollout.Entry entry : entries) {
      if (isFor(controllerOf(entry.change().cell()))) {
        cells
            .computeIfAbsent(
                entry.change().cell(),
                name -> new Cell(this, name, entry.cell(), new ArrayList<>()))
            .changes
            .add(undoes() ? Rollout.reversed(entry.change()) : entry.change());
      }
    }
    return List.copyOf(cells.values());
  }

  private Cell cell(int number) {
    return new Cell(this, whole.rollout.network().cell(number).id(), number, List.of());
  }

  List<External> externals() {
    return whole.rollout.renamings(firstStep(), Math.max(start, end)).stream()
        .flatMap(
            entry ->
                whole.externals.getOrDefault(entry.change().cell(), List.of()).stream()
                    .filter(definition -> isFor(definition.definedIn()))
                    .map(definition -> new External(cell(entry.cell()), definition)))
        .toList();
  }

  List<BaList> baLists() {
    return whole.lists.edits(start, end).stream()
        .map(edit -> new BaList(cell(edit.cell()), edit))
        .filter(list -> isFor(controllerOf(list.cell.name)))
        .toList();
  }
}
