package retune.cli.internal.remote;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retune.run.OutsideFailure;

/** Finds out at once that no broker can be reached, where Kafka's clients would try for long. */
final class BrokerProbe {
  private static final int MILLIS = 1800;

  private BrokerProbe() {}

  /** Throws unless one of the addresses takes a connection. */
  static void require(String servers) {
    List<String> addresses =
        Stream.of(servers.split(",", -1))
            .map(address -> address.strip().replaceFirst("^\\w+://", ""))
            .filter(address -> address.matches(".+:\\d{1,5}"))
            .toList();
    Map<String, String> causes = new ConcurrentHashMap<>();
    CompletableFuture<Boolean> reached = new CompletableFuture<>();
    for (String address : addresses.stream().distinct().toList()) {
      // On threads of their own, as looking up a name has no time limit.
      Thread attempt =
          new Thread(
              () -> {
                Optional<String> cause = failure(address);
                cause.ifPresent(text -> causes.put(address, text));
                if (cause.isEmpty() || causes.keySet().containsAll(addresses)) {
                  reached.complete(cause.isEmpty());
                }
              });
      attempt.setDaemon(true);
      attempt.start();
    }
    if (!reached.completeOnTimeout(false, MILLIS, TimeUnit.MILLISECONDS).join()) {
      throw new OutsideFailure(
          "no Kafka broker can be reached at "
              + addresses.stream()
                  .map(address -> address + " (" + causes.getOrDefault(address, "no answer") + ")")
                  .collect(Collectors.joining(", "))
              + "; check --bootstrap, and that the cluster is up");
    }
  }

  private static Optional<String> failure(String address) {
    int colon = address.lastIndexOf(':');
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(
          new InetSocketAddress(
              address.substring(0, colon), Integer.parseInt(address.substring(colon + 1))),
          2 * MILLIS);
      return Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      return Optional.of(
          e instanceof UnknownHostException
              ? "unknown host"
              : String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT));
    }
  }
}
