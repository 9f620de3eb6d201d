package retune.format.internal.workbook;

import java.io.InputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What one pass over a tab finds, before its values are read.
 *
 * @param rows how many hold a value
 * @param merged for the top cell of each block that is merged over several rows, its last row
 * @param uncomputed for each row that has any, the columns of formulas without a stored value
 */
public record Tab(
    String name, int rows, Map<Address, Integer> merged, Map<Integer, BitSet> uncomputed) {
  /** Also proves that each cell has a place that a tab can have. */
  static Tab survey(String name, InputStream in) throws XMLStreamException {
    Map<Address, Integer> merged = new HashMap<>();
    Map<Integer, BitSet> uncomputed = new HashMap<>();
    BitSet filled = new BitSet();
    Address at = new Address(0, -1);
    XMLStreamReader reader = Archive.xml().createXMLStreamReader(in);
    while (reader.hasNext()) {
      if (reader.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      String place = reader.getAttributeValue(null, "r");
      switch (reader.getLocalName()) {
        case "row" -> at = new Address(place == null ? at.row() + 1 : Integer.parseInt(place), -1);
        case "c" -> {
          at = new Address(at.row(), place == null ? at.column() + 1 : Address.of(place).column());
          if (at.column() >= Address.COLUMNS || at.row() > Address.ROWS) {
            throw new XMLStreamException("no tab has the cell " + at);
          }
          Content content = content(reader);
          if (content == Content.VALUE) {
            filled.set(at.row());
          } else if (content == Content.FORMULA_ALONE) {
            uncomputed.computeIfAbsent(at.row(), row -> new BitSet()).set(at.column());
          }
        }
        case "mergeCell" -> {
          String[] corners = reader.getAttributeValue(null, "ref").split(":", -1);
          Address top = Address.of(corners[0]);
          int last = Address.of(corners[corners.length - 1]).row();
          if (last > top.row()) {
            merged.put(top, last);
          }
        }
        default -> {}
      }
    }
    return new Tab(name, filled.cardinality(), merged, uncomputed);
  }

  private enum Content {
    NONE,
    FORMULA_ALONE,
    VALUE
  }

  /** Reads to the end of a cell. */
  private static Content content(XMLStreamReader reader) throws XMLStreamException {
    // A formula that gives text may well give an empty one.
    boolean mayBeEmpty = "str".equals(reader.getAttributeValue(null, "t"));
    Content content = Content.NONE;
    while (reader.next() != XMLStreamConstants.END_ELEMENT || !reader.getLocalName().equals("c")) {
      String element = reader.isStartElement() ? reader.getLocalName() : "";
      if (element.equals("is")
          || (element.equals("v") && (mayBeEmpty || !reader.getElementText().isEmpty()))) {
        content = Content.VALUE;
      } else if (element.equals("f") && content == Content.NONE) {
        content = Content.FORMULA_ALONE;
      }
    }
    return content;
  }
}
