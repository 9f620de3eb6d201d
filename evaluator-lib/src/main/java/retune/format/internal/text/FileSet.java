package retune.format.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Files of one folder that appear together or not at all. Close it, to remove what is left over.
 */
public final class FileSet implements AutoCloseable {
  /** A file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path folder;
  private final Set<Path> targets = new LinkedHashSet<>();
  private final Map<Path, Path> drafts = new LinkedHashMap<>();
  private CompletableFuture<Void> meanwhile = CompletableFuture.allOf();

  public FileSet(Path folder) {
    this.folder = folder;
  }

  /** A file's bytes. */
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a draft, which nobody sees before {@link #commit}. */
  public void add(String name, Content content) throws IOException {
    addBytes(name, encoded(content));
  }

  /** Like {@link #add}, on another thread; {@link #commit} waits for it, and throws its failure. */
  public void addMeanwhile(String name, Content content) {
    Path target = folder.resolve(name);
    Path draft = draftOf(target);
    meanwhile =
        meanwhile.thenRunAsync(
            () -> {
              try {
                write(draft, target, encoded(content));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  private static Bytes encoded(Content content) {
    return bytes -> {
      Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
      content.writeTo(out);
      out.flush();
    };
  }

  /** Returns the draft. {@code content} may close the stream. */
  public Path addBytes(String name, Bytes content) throws IOException {
    Path target = folder.resolve(name);
    Path draft = draftOf(target);
    write(draft, target, content);
    return draft;
  }

  private Path draftOf(Path target) {
    Path draft = hidden();
    targets.add(target);
    drafts.put(target, draft);
    return draft;
  }

  private static void write(Path draft, Path target, Bytes content) throws IOException {
    try (FileOutputStream file = new Draft(draft, target)) {
      OutputStream out =
          new BufferedOutputStream(file, 1 << 16) {
            @Override
            public void close() throws IOException {
              flush();
            }
          };
      content.writeTo(out);
      out.flush();
      file.getFD().sync();
    }
  }

  /** The names of the files that it will hold. */
  public List<String> names() {
    return drafts.keySet().stream().map(target -> String.valueOf(target.getFileName())).toList();
  }

  /** Has a file of an earlier set removed, if it is there, and drops its draft. */
  public void remove(String name) throws IOException {
    targets.add(folder.resolve(name));
    Path draft = drafts.remove(folder.resolve(name));
    if (draft != null) {
      Files.delete(draft);
    }
  }

  /** All old files go before any new one comes, so that even a crash leaves no mixture. */
  public void commit() throws IOException {
    awaitDrafts();
    Map<Path, Path> aside = new LinkedHashMap<>();
    List<Path> placed = new ArrayList<>();
    try {
      for (Path target : targets) {
        // One file alone is replaced in one step.
        if (Files.isRegularFile(target) && (targets.size() > 1 || drafts.isEmpty())) {
          aside.put(target, Files.move(target, hidden(), StandardCopyOption.ATOMIC_MOVE));
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        placed.add(replace(draft.getValue(), draft.getKey()));
      }
    } catch (IOException e) {
      for (Path file : placed) {
        Files.delete(file);
      }
      for (Map.Entry<Path, Path> old : aside.entrySet()) {
        replace(old.getValue(), old.getKey());
      }
      for (Path target : targets) {
        refuseIfHeld(target);
      }
      throw e;
    }
    for (Path old : aside.values()) {
      // On Windows it may be read-only, or open in a virus scanner. The new files stand all the
      // same.
      if (!old.toFile().delete()) {
        old.toFile().deleteOnExit();
      }
    }
  }

  private void awaitDrafts() throws IOException {
    try {
      meanwhile.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw requireNonNull(failure.getCause());
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
  }

  @Override
  public void close() throws IOException {
    // A draft that is still being written could appear after its removal.
    meanwhile.exceptionally(failure -> null).join();
    for (Path draft : drafts.values()) {
      Files.deleteIfExists(draft);
    }
  }

  private Path hidden() {
    return folder.resolve("." + UUID.randomUUID() + ".tmp");
  }

  private static Path replace(Path from, Path to) throws IOException {
    return Files.move(
        from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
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
      refuseIfHeld(folder.resolve(name));
    }
  }

  /** Windows cannot replace a file that Excel has open. That is better known before a search. */
  private static void refuseIfHeld(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try {
      Files.newByteChannel(file, StandardOpenOption.WRITE).close();
    } catch (AccessDeniedException e) {
      // Replacing it takes only the right to its folder.
    } catch (FileSystemException e) {
      throw new Held(file);
    }
  }

  /** Another program has the file open. The message has the mend. */
  public static final class Held extends FileSystemException {
    private static final long serialVersionUID = 1;

    private Held(Path file) {
      super(file.toString(), null, "another program has it open; close it there first");
    }
  }

  /** Names its file in a failure, which the system's own message does not. */
  private static final class Draft extends FileOutputStream {
    private final Path target;

    Draft(Path draft, Path target) throws IOException {
      super(draft.toFile());
      this.target = target;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        throw new IOException(target + ": " + e.getMessage(), e);
      }
    }
  }
}
