package retune.format.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class TextFiles {
  private TextFiles() {}

  /** A file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static void write(Path path, Content content) throws IOException {
    Path draft = path.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try (FileOutputStream file = new FileOutputStream(draft.toFile());
          Writer out = new BufferedWriter(new OutputStreamWriter(file, UTF_8), 1 << 16)) {
        content.writeTo(out);
        out.flush();
        file.getFD().sync();
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Makes a folder and proves that the named files can be written in it. */
  public static void checkWritable(Path folder, String... names) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new FileSystemException(folder.toString(), null, "a file of that name is in the way");
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Files.delete(Files.createTempFile(folder, ".", ".tmp"));
    for (String name : names) {
      if (Files.isDirectory(folder.resolve(name))) {
        throw new FileSystemException(
            folder.resolve(name).toString(), null, "a folder of that name is in the way");
      }
    }
  }
}
