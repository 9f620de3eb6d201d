package retune.format.internal.codes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retune.network.Codes;
import retune.network.Plan;

/** The columns that codes add to a table of TRXs: only those that some plan uses. */
public final class CodeFields {
  private final boolean bsic;
  private final boolean hsn;
  private final boolean lists;

  public CodeFields(Plan... plans) {
    List<Codes> all = Arrays.stream(plans).flatMap(plan -> plan.codes().stream()).toList();
    bsic = all.stream().anyMatch(codes -> codes.bsic() != Codes.UNKNOWN);
    lists = all.stream().anyMatch(codes -> !codes.list().isEmpty());
    hsn = lists || all.stream().anyMatch(codes -> codes.hsn() != Codes.UNKNOWN);
  }

  public List<String> names() {
    return chosen("ncc", "bcc", "hsn", "maio", "hopping_list");
  }

  /** For the TRX in a place of a cell: numbers, a list of channels, or empty texts. */
  public List<Object> values(Codes codes, int slot) {
    return chosen(
        shown(codes.ncc()),
        shown(codes.bcc()),
        shown(slot == 0 && !codes.list().isEmpty() ? Codes.UNKNOWN : codes.hsn()),
        shown(codes.maio(slot)),
        codes.hops(slot) ? spaced(codes.list().stream()) : "");
  }

  /** Numbers between spaces, which no spreadsheet takes for a date. */
  public static String spaced(IntStream numbers) {
    return numbers.mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }

  public static Object shown(int code) {
    return code == Codes.UNKNOWN ? "" : code;
  }

  private <T> List<T> chosen(T ncc, T bcc, T sequence, T maio, T list) {
    List<T> fields = new ArrayList<>(bsic ? List.of(ncc, bcc) : List.of());
    fields.addAll(hsn ? List.of(sequence) : List.of());
    fields.addAll(lists ? List.of(maio, list) : List.of());
    return fields;
  }

  /** What differs in the codes that go with a TRX, in words; a BSIC is NCC-BCC. */
  public static List<String> differences(Codes was, Codes now, int slot) {
    List<String> words = new ArrayList<>();
    BiConsumer<String, Function<Codes, Object>> compare =
        (name, part) -> {
          if (!part.apply(was).equals(part.apply(now))) {
            words.add(name + " " + orNone(part.apply(was)) + " -> " + orNone(part.apply(now)));
          }
        };
    if (slot == 0) {
      compare.accept("BSIC", CodeFields::bsic);
    }
    if (slot == 1) {
      compare.accept("HSN", codes -> shown(codes.hsn()));
    }
    if (slot > 0) {
      compare.accept("list", codes -> codes.list().toString());
      compare.accept("MAIO", codes -> shown(codes.maio(slot)));
    }
    return words;
  }

  /** As NCC-BCC, or empty. */
  public static String bsic(Codes codes) {
    return codes.bsic() == Codes.UNKNOWN ? "" : codes.ncc() + "-" + codes.bcc();
  }

  private static Object orNone(Object value) {
    return value.equals("") ? "none" : value;
  }
}
