package retune.planning.internal.output;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retune.format.internal.text.FileSet;
import retune.network.InputException;
import retune.network.internal.Technology;
import retune.planning.internal.order.ExternalCell;
import retune.planning.internal.order.Rollout;
import retune.planning.internal.script.Scripts;

/** Puts a result's scripts in its folder. */
final class ScriptFiles {
  private ScriptFiles() {}

  static void add(SolvedJob solved, FileSet files, Path folder) throws IOException {
    Scripts.Template template = requireNonNull(solved.job.attachments().template());
    for (String name : ResultFolder.namesIn(folder)) {
      // An earlier run's batch would pass for one of these.
      if (Output.SCRIPTS.claims(name) && name.endsWith("." + template.extension())) {
        files.remove(name);
      }
    }
    Scripts scripts =
        new Scripts(
            template,
            Technology.of(solved.network),
            requireNonNull(solved.job.sheet()).identifiers());
    Rollout rollout = solved.rollout.get();
    List<ExternalCell> externals =
        requireNonNullElse(solved.job.attachments().externals(), List.of());
    try {
      for (Map.Entry<String, String> script : scripts.of(rollout, externals).entrySet()) {
        files.add(script.getKey(), out -> out.write(script.getValue()));
      }
    } catch (InputException e) {
      solved.scriptFault = Optional.of(e);
      return;
    }
    List<String> omitted = scripts.omissions(rollout, externals);
    if (!omitted.isEmpty()) {
      solved.warnings.add(
          "the plan also changes "
              + String.join(", ", omitted)
              + ", which "
              + template.name()
              + " leaves out; they are in the work order");
    }
  }
}
