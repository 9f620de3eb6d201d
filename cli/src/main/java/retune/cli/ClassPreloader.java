package retune.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import retune.cli.internal.console.Console;
import retune.protocol.Json;
import retune.protocol.RunState;
import retune.protocol.RunStatus;

/**
 * Loads the classes of {@code solve} for a folder and a sheet, {@code runs} and {@code cancel}, for
 * the launcher to keep in an archive.
 */
final class ClassPreloader {
  private ClassPreloader() {}

  public static void main(String[] args) throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Console console = new Console(nowhere, nowhere, false);
    solve(console);
    cancel(console);
  }

  private static void solve(Console console) throws IOException {
    Path folder = Files.createTempDirectory("retune-");
    try {
      for (Path network : List.of(folder, folder.resolve("town.xlsx"))) {
        Main.run(console, "generate", "--cells", "12", "--out", network.toString());
        Main.run(
            console,
            "solve",
            network.toString(),
            "--threads",
            "2",
            "--steps",
            "100000",
            "--out",
            folder.toString());
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static void cancel(Console console) throws IOException {
    // Its own socket, which never answers, stands in for a broker.
    try (ServerSocket silent =
        new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      Main.run(
          console,
          "cancel",
          "any",
          "--bootstrap",
          "127.0.0.1:" + silent.getLocalPort(),
          "--kafka",
          "default.api.timeout.ms=500",
          "--kafka",
          "max.block.ms=500");
    }
    Json.read(
        Json.write(new RunStatus("any", RunState.QUEUED, null, 0, null, null, null, 0, 0, 0, 0)),
        RunStatus.class);
  }
}
