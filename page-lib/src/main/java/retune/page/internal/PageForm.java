package retune.page.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import retune.input.Setting;
import retune.network.InputException;
import retune.planning.Project;
import retune.planning.internal.technology.PlanningTechnology;

/**
 * What the user has set on the page: the values of each setting by its key, and the names of the
 * frozen cells.
 */
record PageForm(boolean pci, Map<String, List<String>> options, List<String> frozen) {
  static final PageForm EMPTY = new PageForm(false, Map.of(), List.of());

  PageForm {
    Map<String, List<String>> filled = new TreeMap<>();
    options.forEach((key, values) -> filled.put(setting(key).key(), plain(values)));
    filled.values().removeIf(List::isEmpty);
    options = filled;
    frozen = plain(frozen);
  }

  private static Setting setting(String key) {
    return Setting.ofKey(key)
        .filter(Controls::sets)
        .orElseThrow(() -> new InputException("the page has no such setting"));
  }

  private static List<String> plain(List<String> values) {
    return values.stream()
        .map(value -> value.replaceAll("\\p{Cc}", " ").strip())
        .filter(value -> !value.isEmpty())
        .toList();
  }

  List<String> values(Setting setting) {
    return options.getOrDefault(setting.key(), List.of());
  }

  /** Without all that names a sheet's tabs, columns or cells. */
  PageForm forAnotherSheet(boolean hasPcis) {
    Map<String, List<String>> kept = new HashMap<>(options);
    Controls.OF_ONE_SHEET.forEach(setting -> kept.remove(setting.key()));
    return new PageForm(hasPcis, kept, List.of());
  }

  /** The other technology's settings stay in the form, for when the user goes back to it. */
  Project applyTo(Project bare) {
    PlanningTechnology technology = pci ? PlanningTechnology.pci() : PlanningTechnology.gsm();
    Project project =
        bare.with(Setting.TECHNOLOGY, pci ? "pci" : "gsm").with(Setting.FROZEN, frozen.toArray());
    for (Setting setting :
        options.keySet().stream().map(PageForm::setting).filter(technology::takes).toList()) {
      List<String> values = values(setting);
      project =
          switch (setting.kind()) {
            case SWITCH -> project.with(setting, true);
            case LIST -> project.with(setting, values.toArray());
            default -> project.with(setting, values.get(0));
          };
    }
    return project;
  }
}
