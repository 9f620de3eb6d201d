package retune.cli.internal.supervisor;

import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import retune.run.OutsideFailure;

/**
 * What this installation offers. A trimmed Java may lack the Vector API, and a small archive the
 * services.
 */
public final class Runtimes {
  public static final String VECTORS = "jdk.incubator.vector";

  private Runtimes() {}

  public static boolean vectorsLoaded() {
    return ModuleLayer.boot().findModule(VECTORS).isPresent();
  }

  /** The options that give another process of this runtime the Vector API, if it has it. */
  static List<String> vectorOptions() {
    return ModuleFinder.ofSystem().find(VECTORS).isPresent()
        ? List.of(
            "--add-modules",
            VECTORS,
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,retune.search.internal.tables.VectorKernels::*")
        : List.of();
  }

  /** The jar of the coordinator or the worker; throws if this installation has none. */
  public static Path service(String kind) {
    Path jar = Path.of(System.getProperty("retune." + kind + ".jar", ""));
    if (!Files.isRegularFile(jar)) {
      throw new OutsideFailure(
          "the "
              + kind
              + " is not installed here; a cluster needs the full archive, on Linux or macOS, and"
              + " its script bin/retune");
    }
    return jar;
  }
}
