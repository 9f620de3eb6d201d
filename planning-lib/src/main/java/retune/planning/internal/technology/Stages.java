package retune.planning.internal.technology;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The slow steps of reading a sheet, each as it last turned out. They go if memory runs short. */
public final class Stages {
  /** A step's inputs, its result, and the reading in which it was done. */
  record Done(List<?> inputs, Object result, Reading log) {}

  private final Map<Class<?>, SoftReference<Done>> last = new HashMap<>();

  /** A step is known by the type of its result. */
  Optional<Done> find(Class<?> step, List<?> inputs) {
    return Optional.ofNullable(last.get(step))
        .map(SoftReference::get)
        .filter(done -> done.inputs.equals(inputs));
  }

  void keep(Class<?> step, Done done) {
    last.put(step, new SoftReference<>(done));
  }
}
