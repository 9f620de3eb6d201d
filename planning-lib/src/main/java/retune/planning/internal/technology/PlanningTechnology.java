package retune.planning.internal.technology;

import java.util.List;
import java.util.stream.Stream;
import retune.format.internal.text.Fields;
import retune.format.internal.text.Source;
import retune.input.Diagnostic;
import retune.input.Message;
import retune.input.Setting;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.internal.Technology;
import retune.planning.internal.cells.SheetLayout;
import retune.planning.internal.output.Output;
import retune.planning.internal.project.Choices;
import retune.run.Settings;

/** All that differs between planning GSM channels and planning PCIs. */
public interface PlanningTechnology {
  static PlanningTechnology gsm() {
    return new Gsm();
  }

  static PlanningTechnology pci() {
    return new Pci();
  }

  /** The project's technology. Settings of another are refused. */
  static PlanningTechnology of(Choices choices) {
    PlanningTechnology technology =
        choices.read(Setting.TECHNOLOGY, PlanningTechnology::named).orElse(gsm());
    for (Setting setting : choices.settings()) {
      if (!technology.takes(setting)) {
        throw InputException.saying(
            setting, " is not for a " + technology.scope() + " network; drop it");
      }
    }
    return technology;
  }

  private static PlanningTechnology named(String name) {
    return Stream.of(gsm(), pci())
        .filter(technology -> technology.scope().name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> new InputException(Fields.quote(name) + " is unknown; write gsm or pci"));
  }

  static PlanningTechnology of(Network network) {
    return Technology.of(network) == Technology.GSM ? gsm() : pci();
  }

  Setting.Scope scope();

  default boolean takes(Setting setting) {
    return setting.scope() == Setting.Scope.ANY || setting.scope() == scope();
  }

  /** The columns of its sheets. */
  SheetLayout layout();

  /** Reads the network, and infers the conventions of its live plan. */
  LoadedNetwork read(Reading reading);

  /** Whether a plan's file is a table of cells, rather than a list of TRXs. */
  boolean isSheet(Source plan);

  /** What is assumed of the parameters besides the channels, for a start from this plan. */
  List<Message> assumptions(Network network, Retuning retuning);

  /** What a planner may not expect of a search from this plan. */
  List<Diagnostic> cautions(Network network, Plan live);

  /** What planners call the values that a cell may take. */
  String spectrum();

  /** What to try when a search leaves rules broken, and nothing shows why. */
  Message advice(Settings searched);

  /** The files of a result, in the order in which they are named. */
  List<Output> outputs();
}
