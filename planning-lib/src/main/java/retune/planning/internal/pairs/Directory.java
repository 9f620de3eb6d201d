package retune.planning.internal.pairs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import retune.format.internal.codes.BsicSpelling;
import retune.format.internal.text.Names;
import retune.planning.internal.cells.SheetCell;

/** The cells that other tables may name: the sheet's, and external ones whose BCCH they give. */
public final class Directory {
  private final Map<String, Names> namings = new LinkedHashMap<>();
  private final List<SheetCell> cells;
  private final Map<String, Integer> externals = new HashMap<>();
  private final int own;
  private final boolean takesExternals;
  private final BsicSpelling spelling;

  /** {@code names} are the sheet's ways to name its cells, under their headings. */
  public Directory(
      List<SheetCell> cells,
      Map<String, List<String>> names,
      Map<String, Integer> furtherNames,
      BsicSpelling spelling,
      boolean takesExternals) {
    this.takesExternals = takesExternals;
    this.spelling = spelling;
    this.cells = new ArrayList<>(cells);
    own = cells.size();
    names.forEach(
        (heading, list) -> {
          Names known = new Names();
          IntStream.range(0, list.size()).forEach(cell -> known.add(list.get(cell), cell));
          namings.put(heading, known);
        });
    furtherNames.forEach(
        (name, cell) -> {
          if (ownNames().peek(name) < 0) {
            ownNames().add(name, cell);
          }
        });
  }

  /** The sheet's cells, then the external ones. */
  public List<SheetCell> cells() {
    return List.copyOf(cells);
  }

  public int externals() {
    return cells.size() - own;
  }

  Map<String, Names> namings() {
    return namings;
  }

  /** How the sheet writes a BSIC; its other tables are taken to do so too. */
  BsicSpelling spelling() {
    return spelling;
  }

  Names ownNames() {
    return namings.values().iterator().next();
  }

  /** Only a GSM cell can be known by another table alone. */
  boolean takesExternals() {
    return takesExternals;
  }

  String example() {
    return cells.get(0).id();
  }

  /** The number of an external cell, or -1. */
  int external(String name) {
    return externals.getOrDefault(Names.looseKey(name), -1);
  }

  /** Adds an external cell; returns false if it is known with another BCCH. */
  boolean addExternal(String name, int bcch, int bsic) {
    if (external(name) < 0 && !name.isEmpty() && ownNames().peek(name) < 0) {
      externals.put(Names.looseKey(name), cells.size());
      cells.add(SheetCell.external(name, bcch, bsic));
    }
    return external(name) < 0 || cells.get(external(name)).live().get(0) == bcch;
  }
}
