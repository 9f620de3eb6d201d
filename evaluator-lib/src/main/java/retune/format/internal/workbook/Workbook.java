package retune.format.internal.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import retune.format.internal.text.Line;
import retune.format.internal.text.Source;
import retune.network.InputException;

/** An .xlsx file that has passed screening. Its tabs are streamed, one row at a time. */
public final class Workbook {
  private final Source source;
  private final List<Tab> tabs = new ArrayList<>();
  private final boolean styled;

  public Workbook(Source source) {
    this.source = source;
    try (SeekableByteChannel file = Files.newByteChannel(source.path())) {
      if (file.size() > Unpacking.LARGEST_FILE) {
        throw source.fatal(
            0,
            "the workbook is larger than the limit of "
                + Unpacking.LARGEST_FILE / Unpacking.MEGABYTE
                + " MB"
                + Unpacking.MEND);
      }
      Archive archive = new Archive(file);
      Unpacking.check(source, archive);
      if (!archive.has(archive.main())
          || archive.main().endsWith(".bin")
          || archive.tabs().isEmpty()) {
        throw source.fatal(
            0,
            "this is an archive or a workbook of another kind, such as .ods or .xlsb; save the"
                + " table as .xlsx or CSV");
      }
      styled =
          archive.links(archive.main()).stream().anyMatch(link -> link.type().equals("styles"));
      for (Map.Entry<String, String> tab : archive.tabs().entrySet()) {
        try (InputStream in = archive.open(tab.getValue())) {
          tabs.add(Tab.survey(tab.getKey(), in));
        }
      }
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw damaged(e);
    }
  }

  public List<Tab> tabs() {
    return tabs;
  }

  /** The first rows of each tab; hidden tabs come last. */
  public Map<Tab, List<Line>> tops(int rows) {
    Map<Tab, List<Line>> tops = new LinkedHashMap<>();
    try (ReadableWorkbook book = open()) {
      for (boolean visible : new boolean[] {true, false}) {
        for (Tab tab : tabs) {
          if (visible
              == (book.findSheet(tab.name()).orElseThrow().getVisibility()
                  == SheetVisibility.VISIBLE)) {
            try (Stream<Line> lines = lines(book, tab)) {
              tops.put(tab, lines.limit(rows).toList());
            }
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    return tops;
  }

  public void read(Tab tab, Consumer<Line> handler) {
    try (ReadableWorkbook book = open();
        Stream<Line> lines = lines(book, tab)) {
      Iterator<Line> rest = lines.iterator();
      for (Line line = next(rest); line != null; line = next(rest)) {
        handler.accept(line);
      }
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** Apart from the handler, whose own faults are not the file's. */
  private @Nullable Line next(Iterator<Line> lines) {
    try {
      return lines.hasNext() ? lines.next() : null;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private ReadableWorkbook open() throws IOException {
    return new ReadableWorkbook(source.path().toFile(), new ReadingOptions(styled, true));
  }

  private static Stream<Line> lines(ReadableWorkbook book, Tab tab) throws IOException {
    return book.findSheet(tab.name()).orElseThrow().openStream().map(new Rows(tab)::line);
  }

  private InputException damaged(Exception e) {
    if (e instanceof InputException known) {
      return known;
    }
    return e instanceof AccessDeniedException denied
        ? source.unreadable(denied)
        : source.fatal(
            0,
            "the workbook is damaged or cut short; open it in a spreadsheet program and save it"
                + " again as .xlsx");
  }

  /** Turns a tab's rows into lines, in order. A value merged over several rows is in each. */
  private static final class Rows {
    private record Merge(int lastRow, String text, boolean number) {}

    private final Tab tab;
    private final CellText texts = new CellText();
    private final Map<Integer, Merge> open = new HashMap<>();
    private int number;

    Rows(Tab tab) {
      this.tab = tab;
    }

    Line line(Row row) {
      // A file need not number its rows.
      number = Math.max(number + 1, row.getRowNum());
      List<String> fields = new ArrayList<>(Collections.nCopies(row.getCellCount(), ""));
      Line line =
          new Line(
              number, fields, new BitSet(), tab.uncomputed().getOrDefault(number, new BitSet()));
      for (Cell cell : row) {
        if (cell != null) {
          int column = cell.getColumnIndex();
          fields.set(column, texts.of(cell));
          line.numbers().set(column, cell.getValue() instanceof BigDecimal);
          Integer last =
              tab.merged().isEmpty() ? null : tab.merged().get(new Address(number, column));
          if (last != null) {
            open.put(column, new Merge(last, fields.get(column), line.numbers().get(column)));
          }
        }
      }
      open.values().removeIf(merge -> merge.lastRow < number);
      if (line.width() > 0) {
        open.forEach(
            (column, merge) -> {
              fields.addAll(Collections.nCopies(Math.max(0, column + 1 - fields.size()), ""));
              fields.set(column, merge.text);
              line.numbers().set(column, merge.number);
            });
      }
      return line;
    }
  }
}
