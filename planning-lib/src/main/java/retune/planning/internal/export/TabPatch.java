package retune.planning.internal.export;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import retune.format.internal.workbook.Address;
import retune.planning.internal.cells.Edit;

/** Streams a tab through, with some cells replaced and marked. */
final class TabPatch {
  /** A formula that was filled down from a cell that is now replaced. */
  private record Orphaned(String formula, Address from) {}

  private final XMLStreamReader in;
  private final XMLStreamWriter out;
  private final Marks marks;
  private final List<Edit> edits;
  private final Map<Long, List<Edit>> byRow;
  private final Map<String, Orphaned> orphans = new HashMap<>();
  private final NavigableMap<Integer, Edit> pending = new TreeMap<>();
  private final Map<Integer, Integer> columnStyles = new HashMap<>();
  private String namespace = "";
  private Address at = new Address(0, -1);

  TabPatch(XMLStreamReader in, XMLStreamWriter out, List<Edit> edits, Marks marks) {
    this.in = in;
    this.out = out;
    this.marks = marks;
    this.edits = edits;
    byRow = edits.stream().collect(Collectors.groupingBy(Edit::line));
  }

  void run() throws XMLStreamException {
    out.writeStartDocument("UTF-8", "1.0");
    while (in.hasNext()) {
      switch (in.next()) {
        case XMLStreamConstants.START_ELEMENT -> start();
        case XMLStreamConstants.END_ELEMENT -> {
          if (isOwn("row")) {
            insertBefore(Address.COLUMNS);
          }
          out.writeEndElement();
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            out.writeCharacters(in.getText());
        default -> {}
      }
    }
    out.flush();
  }

  /** Drawings and extensions have elements of the same names. */
  private boolean isOwn(String name) {
    return in.getLocalName().equals(name) && namespace.equals(in.getNamespaceURI());
  }

  private void start() throws XMLStreamException {
    namespace = namespace.isEmpty() ? in.getNamespaceURI() : namespace;
    String place = in.getAttributeValue(null, "r");
    if (isOwn("c")) {
      cell(place == null ? at.column() + 1 : Address.of(place).column());
    } else if (isOwn("f")) {
      formula();
    } else if (isOwn("row")) {
      at = new Address(place == null ? at.row() + 1 : Integer.parseInt(place), -1);
      byRow
          .getOrDefault((long) at.row(), List.of())
          .forEach(edit -> pending.put(edit.place(), edit));
      copyStart(pending.isEmpty() ? Map.of() : Map.of("spans", ""));
    } else if (isOwn("dimension")) {
      copyStart(Map.of("ref", widened(in.getAttributeValue(null, "ref"))));
    } else {
      if (isOwn("col")) {
        IntStream.rangeClosed(number("min"), Math.min(Address.COLUMNS, number("max")))
            .forEach(column -> columnStyles.put(column - 1, number("style")));
      }
      copyStart(Map.of());
    }
  }

  private String widened(String range) {
    int widest = edits.stream().mapToInt(Edit::place).max().orElse(0);
    Matcher corner = Pattern.compile("(.*:)([A-Z]{1,2}\\d{1,6})").matcher(range);
    return !corner.matches()
        ? range
        : corner.group(1)
            + new Address(
                Address.of(corner.group(2)).row(),
                Math.max(widest, Address.of(corner.group(2)).column()));
  }

  private void cell(int column) throws XMLStreamException {
    insertBefore(column);
    at = new Address(at.row(), column);
    Edit edit = pending.remove(column);
    int style = number("s");
    if (edit == null) {
      copyStart(
          Map.of(
              "r",
              at.toString(),
              "s",
              marks.cleared(style) == 0 ? "" : Integer.toString(marks.cleared(style))));
      return;
    }
    writer().cell(at, marks.marked(style), edit.text(), edit.number());
    while (in.next() != XMLStreamConstants.END_ELEMENT || !isOwn("c")) {
      if (in.isStartElement()
          && isOwn("f")
          && in.getAttributeValue(null, "si") != null
          && in.getAttributeValue(null, "ref") != null) {
        orphans.put(in.getAttributeValue(null, "si"), new Orphaned(in.getElementText(), at));
      }
    }
  }

  private void formula() throws XMLStreamException {
    Orphaned orphaned = orphans.get(in.getAttributeValue(null, "si"));
    if (orphaned != null) {
      writer().open("f");
      in.getElementText();
      out.writeCharacters(
          Formulas.moved(
              orphaned.formula,
              at.row() - orphaned.from.row(),
              at.column() - orphaned.from.column()));
      out.writeEndElement();
    } else if ("array".equals(in.getAttributeValue(null, "t"))
        && coversAnEdit(in.getAttributeValue(null, "ref"))) {
      // It would write over the new value; its cells keep their stored ones.
      in.getElementText();
    } else {
      copyStart(Map.of());
    }
  }

  private boolean coversAnEdit(@Nullable String range) {
    if (range == null || !range.contains(":")) {
      return false;
    }
    Address last = Address.of(range.substring(range.indexOf(':') + 1));
    return LongStream.rangeClosed(at.row(), last.row())
        .mapToObj(row -> byRow.getOrDefault(row, List.of()))
        .flatMap(List::stream)
        .anyMatch(edit -> edit.place() >= at.column() && edit.place() <= last.column());
  }

  private void insertBefore(int column) throws XMLStreamException {
    while (!pending.isEmpty() && pending.firstKey() < column) {
      Edit edit = pending.pollFirstEntry().getValue();
      writer()
          .cell(
              new Address(at.row(), edit.place()),
              marks.marked(columnStyles.getOrDefault(edit.place(), 0)),
              edit.text(),
              edit.number());
    }
  }

  /** Copies a start tag with some attributes replaced; an empty value removes one. */
  private void copyStart(Map<String, String> replaced) throws XMLStreamException {
    out.writeStartElement(
        Objects.toString(in.getPrefix(), ""),
        in.getLocalName(),
        Objects.toString(in.getNamespaceURI(), ""));
    for (int i = 0; i < in.getNamespaceCount(); i++) {
      out.writeNamespace(Objects.toString(in.getNamespacePrefix(i), ""), in.getNamespaceURI(i));
    }
    for (Map.Entry<String, String> attribute : new TreeMap<>(replaced).entrySet()) {
      if (!attribute.getValue().isEmpty()) {
        out.writeAttribute(attribute.getKey(), attribute.getValue());
      }
    }
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String prefix = Objects.toString(in.getAttributePrefix(i), "");
      if (!prefix.isEmpty()) {
        out.writeAttribute(
            prefix,
            in.getAttributeNamespace(i),
            in.getAttributeLocalName(i),
            in.getAttributeValue(i));
      } else if (!replaced.containsKey(in.getAttributeLocalName(i))) {
        out.writeAttribute(in.getAttributeLocalName(i), in.getAttributeValue(i));
      }
    }
  }

  private int number(String attribute) {
    return Integer.parseInt(requireNonNullElse(in.getAttributeValue(null, attribute), "0"));
  }

  private CellWriter writer() {
    return new CellWriter(out, Objects.toString(in.getPrefix(), ""), in.getNamespaceURI());
  }
}
