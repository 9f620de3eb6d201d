package retune.protocol;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import retune.network.Certainty;
import retune.network.Limits;
import retune.network.PciRules;

/** The rules of a network of PCIs as bytes. Their builder checks them. */
final class PciCodec {
  /** By their numbers in the bytes, which must never change. */
  private static final List<PciRules.Rule> RULES =
      List.of(
          PciRules.Rule.COLLISION,
          PciRules.Rule.CONFUSION,
          PciRules.Rule.REUSE,
          PciRules.Rule.RESIDUE,
          PciRules.Rule.SSS,
          PciRules.Rule.SECTOR);

  private static final List<Certainty> CERTAINTIES =
      List.of(Certainty.GIVEN, Certainty.LIKELY, Certainty.POSSIBLE);

  /** A pair's first byte is its rule, plus its certainty times this. */
  private static final int PER_CERTAINTY = 64;

  private PciCodec() {}

  static int number(Certainty certainty) {
    return CERTAINTIES.indexOf(certainty);
  }

  static Certainty certainty(int number) throws IOException {
    if (number >= CERTAINTIES.size()) {
      throw new IOException("an unknown certainty");
    }
    return CERTAINTIES.get(number);
  }

  static void write(PciRules rules, DataOutputStream out) throws IOException {
    out.writeByte(rules.cost().modulo());
    out.writeDouble(rules.cost().mod6());
    out.writeDouble(rules.cost().mod30());
    out.writeInt(rules.size());
    out.writeInt(rules.carriers().size());
    for (String carrier : rules.carriers()) {
      out.writeUTF(carrier);
    }
    for (int pair = 0; pair < rules.size(); pair++) {
      out.writeByte(
          RULES.indexOf(rules.rule(pair)) + PER_CERTAINTY * number(rules.certainty(pair)));
      out.writeInt(rules.first(pair));
      out.writeInt(rules.second(pair));
      out.writeInt(rules.hub(pair));
    }
  }

  static PciRules read(DataInputStream in) throws IOException {
    PciRules.Cost cost = new PciRules.Cost(in.readByte(), in.readDouble(), in.readDouble());
    int pairs = NetworkCodec.count(in, Limits.PCI_PAIRS);
    List<String> carriers = new ArrayList<>();
    for (int left = NetworkCodec.count(in, Limits.TRXS); left > 0; left--) {
      carriers.add(in.readUTF());
    }
    PciRules.Builder builder = new PciRules.Builder(cost, carriers);

    for (int left = pairs; left > 0; left--) {
      int kind = in.readUnsignedByte();
      int rule = kind % PER_CERTAINTY;
      if (rule >= RULES.size()) {
        throw new IOException("an unknown rule");
      }
      builder.add(
          RULES.get(rule),
          in.readInt(),
          in.readInt(),
          in.readInt(),
          certainty(kind / PER_CERTAINTY));
    }
    return builder.build();
  }
}
