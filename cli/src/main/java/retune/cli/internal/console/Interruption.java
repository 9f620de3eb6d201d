package retune.cli.internal.console;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request to finish, after which the command's own status counts.
 */
public final class Interruption implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 60;
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();
  private final Thread hook;

  public Interruption(Runnable request) {
    hook =
        new Thread(
            () -> {
              request.run();
              Runtime.getRuntime()
                  .halt(
                      STATUS
                          .completeOnTimeout(
                              Exit.OUTSIDE_FAILURE, PATIENCE_SECONDS, TimeUnit.SECONDS)
                          .join());
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The hook is running already, and waits for the status.
    }
  }
}
