package retune.page.internal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import retune.input.Setting;
import retune.network.InputException;

/** A file that was dropped on the page. Its {@code name} is only ever shown: the path is ours. */
record Upload(String name, Path path) {
  static final int MOST_MEGABYTES = 500;
  private static final int LONGEST_NAME = 200;

  /** What a file is for. */
  enum Slot {
    SHEET(Setting.NETWORK),
    HANDOVERS(Setting.HANDOVERS),
    MATRIX(Setting.MATRIX);

    final Setting setting;

    Slot(Setting setting) {
      this.setting = setting;
    }

    @JsonValue
    String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    static Optional<Slot> of(String key) {
      return Stream.of(values()).filter(slot -> slot.key().equals(key)).findFirst();
    }
  }

  /** Stores a file in an empty folder, which is removed if that fails. */
  static Upload receive(String given, InputStream content, Path folder, long mostBytes)
      throws IOException {
    String plain = given.replaceFirst("(?s).*[/\\\\]", "").replaceAll("\\p{Cc}", " ").strip();
    String name =
        plain.isEmpty() ? "sheet" : plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
    // Readers go by the content.
    Path path = folder.resolve("upload.csv");
    try (OutputStream out = Files.newOutputStream(path)) {
      byte[] buffer = new byte[1 << 16];
      long left = mostBytes;
      for (int n = content.read(buffer); n >= 0; n = content.read(buffer)) {
        left -= n;
        if (left < 0) {
          throw tooLarge();
        }
        out.write(buffer, 0, n);
      }
    } catch (IOException | InputException e) {
      ScratchFolder.remove(folder);
      throw e;
    }
    return new Upload(name, path);
  }

  static InputException tooLarge() {
    return new InputException(
        "the page takes files of up to "
            + MOST_MEGABYTES
            + " MB; use the command line for larger ones");
  }
}
