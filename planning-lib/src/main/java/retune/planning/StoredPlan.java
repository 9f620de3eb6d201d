package retune.planning;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retune.format.internal.text.Source;
import retune.input.Setting;
import retune.network.InputException;
import retune.network.Plan;
import retune.planning.internal.output.PlanningJob;
import retune.planning.internal.output.PrettyJson;
import retune.planning.internal.project.Choices;
import retune.planning.internal.technology.Reading;
import retune.planning.internal.technology.SheetPlan;
import retune.planning.internal.technology.Stages;
import retune.run.Summary;

/** Takes up the plan that a search left in a folder. */
final class StoredPlan {
  private static final double ROUNDING = 1e-9;

  private StoredPlan() {}

  static RunResult adopt(PlanningJob job, Path folder) {
    Source source = new Source(folder.resolve("summary.json"), null, warning -> {});
    Summary then;
    try {
      then =
          PrettyJson.parse(
              source.read(reader -> reader.lines().collect(Collectors.joining("\n"))),
              Summary.class);
    } catch (JsonProcessingException e) {
      throw source.fatal(0, "this file is damaged; search again");
    }
    if (then == null
        || Stream.of(then.settings(), then.stoppedBy(), then.history(), then.rounds())
            .anyMatch(Objects::isNull)) {
      throw source.fatal(0, "this is no run's summary; search again");
    }
    Choices file =
        Choices.NONE.with(Setting.PLAN, List.of(folder.resolve("plan.csv").toString()), "");
    Plan plan =
        SheetPlan.read(
                job.network(), new Reading(file, new Stages(), finding -> {}), Setting.PLAN, false)
            .plan();
    RunResult result = RunResult.of(job, plan, then);
    Summary now = result.summary();
    if (!Objects.equals(now.changes(), then.changes())
        || now.violations() != then.violations()
        || differ(now.cost(), then.cost())
        || differ(liveCost(now), liveCost(then))) {
      throw new InputException(
          folder
              + ": the sheet, the project or the plan has changed since the search, so the plan may"
              + " undo other work; search again");
    }
    return result;
  }

  private static double liveCost(Summary summary) {
    Summary.Start start = summary.retuning();
    return start == null ? 0 : start.cost();
  }

  private static boolean differ(double one, double other) {
    return Math.abs(one - other) > ROUNDING * Math.max(one, other);
  }
}
