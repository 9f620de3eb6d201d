package retune.format;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import retune.format.internal.text.FileSet;

/** Writes a file whole or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** A file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static void write(Path path, Content content) throws IOException {
    try (FileSet files = new FileSet(path.resolveSibling(""))) {
      files.add(String.valueOf(path.getFileName()), content::writeTo);
      files.commit();
    }
  }

  /** Also makes the file's folder. */
  public static void create(Path path, Content content) throws IOException {
    checkWritable(
        requireNonNullElse(path.toAbsolutePath().getParent(), path),
        String.valueOf(path.getFileName()));
    write(path, content);
  }

  /** Makes a folder and proves that the named files can be written in it. */
  public static void checkWritable(Path folder, String... names) throws IOException {
    FileSet.checkWritable(folder, names);
  }
}
