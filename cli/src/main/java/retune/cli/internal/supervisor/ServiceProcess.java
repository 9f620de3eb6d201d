package retune.cli.internal.supervisor;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import retune.protocol.ParentWatch;

/** A service that {@code retune cluster} runs as a process of its own. */
final class ServiceProcess {
  /** Stopped on purpose, or fenced by a newer coordinator. */
  private static final Set<Integer> DELIBERATE_EXITS = Set.of(0, 3, 130, 143);

  private static final int MOST_RESTARTS = 5;

  final String name;
  final int port;
  final Path log;
  private final ProcessBuilder builder;
  private Process process;
  private int restarts;
  private boolean leftDown;

  /** {@code kind} is coordinator or worker. */
  ServiceProcess(String kind, String name, int port, List<String> javaOptions, Path logs)
      throws IOException {
    this.name = name;
    this.port = port;
    log = logs.resolve(name + ".log");
    Path jar = Runtimes.service(kind);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xms24m",
                "-XX:MaxRAMPercentage=25",
                "-XX:-UsePerfData",
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + port,
                "-D" + ParentWatch.PROPERTY + "=" + ProcessHandle.current().pid()));
    command.addAll(Runtimes.vectorOptions());
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", jar.toAbsolutePath().toString()));
    builder =
        new ProcessBuilder(command)
            .directory(logs.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().put("MALLOC_ARENA_MAX", "2");
    process = builder.start();
  }

  /**
   * Starts the service again if it crashed. Returns what the user should hear, once for each time
   * that it ends.
   */
  Optional<String> revive() throws IOException {
    if (process.isAlive() || leftDown) {
      return Optional.empty();
    }
    int status = process.exitValue();
    leftDown = DELIBERATE_EXITS.contains(status) || restarts == MOST_RESTARTS;
    if (leftDown) {
      return Optional.of(
          name
              + (DELIBERATE_EXITS.contains(status)
                  ? " stopped with status " + status
                  : " crashed again")
              + " and stays down; see "
              + log);
    }
    restarts++;
    process = builder.start();
    return Optional.of(
        name
            + " crashed and was started again ("
            + restarts
            + " of at most "
            + MOST_RESTARTS
            + " times); see "
            + log);
  }

  boolean alive() {
    return process.isAlive();
  }

  /** Asks all to stop, then kills those that have not. */
  static void stop(List<ServiceProcess> services, Duration patience) throws InterruptedException {
    services.forEach(service -> service.process.destroy());
    long deadline = System.nanoTime() + patience.toNanos();
    for (ServiceProcess service : services) {
      if (!service.process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
        service.process.destroyForcibly().waitFor();
      }
    }
  }
}
