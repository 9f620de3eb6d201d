package retune.network.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import retune.network.Network;

/**
 * The last few answers to a question about a network, which a run's steps and files ask again and
 * again. Networks and keys never change, so an answer stays true. Java drops them when memory is
 * short.
 */
public final class Recent<T> {
  private record Answer<T>(Network network, Object key, Supplier<T> value) {}

  private final int most;
  private final Deque<SoftReference<Answer<T>>> answers = new ArrayDeque<>();

  public Recent(int most) {
    this.most = most;
  }

  /** Of two threads that ask the same, one works it out and the other waits. */
  public T get(Network network, Object key, Supplier<T> work) {
    return find(network, key, work).value.get();
  }

  @SuppressWarnings("ReferenceEquality") // Comparing two networks would take as long as the work.
  private synchronized Answer<T> find(Network network, Object key, Supplier<T> work) {
    for (SoftReference<Answer<T>> kept : answers) {
      Answer<T> answer = kept.get();
      if (answer != null && answer.network == network && answer.key.equals(key)) {
        return answer;
      }
    }
    Answer<T> answer = new Answer<>(network, key, new Once<>(work));
    answers.addFirst(new SoftReference<>(answer));
    if (answers.size() > most) {
      answers.removeLast();
    }
    return answer;
  }

  private static final class Once<T> implements Supplier<T> {
    private final Supplier<T> work;
    private @Nullable T value;

    Once(Supplier<T> work) {
      this.work = work;
    }

    @Override
    public synchronized T get() {
      if (value == null) {
        value = work.get();
      }
      return value;
    }
  }
}
