package retune.protocol;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import retune.network.CellOptions;
import retune.network.Channels;
import retune.network.Codes;
import retune.network.Hopping;
import retune.network.Limits;
import retune.network.Network;

/** Codes and cells' options as bytes. The records that they go into check them. */
final class CodesCodec {
  /** By their numbers in the bytes, which must never change. */
  private static final List<Hopping.Mode> MODES =
      List.of(
          Hopping.Mode.AS_LIVE,
          Hopping.Mode.BASEBAND,
          Hopping.Mode.SYNTHESISED,
          Hopping.Mode.CELL_LIST,
          Hopping.Mode.SITE_LIST);

  private CodesCodec() {}

  static void writeOptions(Network network, DataOutputStream out) throws IOException {
    writeSmall(network.nccs(), out);
    for (int cell = 0; cell < network.cellCount(); cell++) {
      CellOptions options = network.options(cell);
      out.writeDouble(options.tchLoad());
      out.writeByte(options.coCell());
      out.writeByte(MODES.indexOf(options.hopping().mode()));
      writeSmall(options.hopping().list().stream().boxed().toList(), out);
      out.writeByte(options.hopping().length());
      write(options.live(), out);
    }
  }

  static Network readOptions(Network network, DataInputStream in) throws IOException {
    List<Integer> nccs = readSmall(in);
    List<CellOptions> options = new ArrayList<>();
    for (int cell = 0; cell < network.cellCount(); cell++) {
      options.add(
          new CellOptions(
              in.readDouble(),
              in.readByte(),
              new Hopping(mode(in.readUnsignedByte()), readChannels(in), in.readByte()),
              read(in)));
    }
    return network.with(options, nccs);
  }

  private static Hopping.Mode mode(int number) throws IOException {
    if (number >= MODES.size()) {
      throw new IOException("an unknown hopping mode");
    }
    return MODES.get(number);
  }

  static void writeAll(List<Codes> all, DataOutputStream out) throws IOException {
    out.writeInt(all.size());
    for (Codes codes : all) {
      write(codes, out);
    }
  }

  static List<Codes> readAll(DataInputStream in) throws IOException {
    List<Codes> all = new ArrayList<>();
    for (int left = Math.min(Limits.TRXS, in.readInt()); left > 0; left--) {
      all.add(read(in));
    }
    return all;
  }

  private static void write(Codes codes, DataOutputStream out) throws IOException {
    out.writeByte(codes.bsic());
    out.writeByte(codes.hsn());
    writeSmall(codes.list().stream().boxed().toList(), out);
    writeSmall(codes.maios(), out);
  }

  private static Codes read(DataInputStream in) throws IOException {
    return new Codes(in.readByte(), in.readByte(), readChannels(in), readSmall(in));
  }

  private static Channels readChannels(DataInputStream in) throws IOException {
    return Channels.of(readSmall(in).stream().mapToInt(Integer::intValue).toArray());
  }

  private static void writeSmall(List<Integer> values, DataOutputStream out) throws IOException {
    out.writeByte(values.size());
    for (int value : values) {
      out.writeShort(value);
    }
  }

  private static List<Integer> readSmall(DataInputStream in) throws IOException {
    List<Integer> values = new ArrayList<>();
    for (int left = in.readUnsignedByte(); left > 0; left--) {
      values.add((int) in.readShort());
    }
    return values;
  }
}
