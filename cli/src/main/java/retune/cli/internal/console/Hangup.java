package retune.cli.internal.console;

import java.lang.reflect.Proxy;

/** Tells a closed terminal from Ctrl-C, which a shutdown hook cannot. */
final class Hangup {
  private Hangup() {}

  /** Where Java or the system has no such signal, a hangup stays an interruption. */
  static void on(Runnable action) {
    try {
      // By reflection, as the class is not part of the standard and a trimmed Java lacks it.
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object proxy =
          Proxy.newProxyInstance(
              Hangup.class.getClassLoader(),
              new Class<?>[] {handler},
              (self, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                  return method.invoke(action, arguments);
                }
                action.run();
                return null;
              });
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, signal.getConstructor(String.class).newInstance("HUP"), proxy);
    } catch (ReflectiveOperationException e) {
      // The default stays.
    }
  }
}
