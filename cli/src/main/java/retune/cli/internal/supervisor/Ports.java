package retune.cli.internal.supervisor;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import retune.network.InputException;
import retune.run.OutsideFailure;

/** Ports on loopback. */
public final class Ports {
  private Ports() {}

  public static int free() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public static void checkFree(int port, String option) {
    if (port < 1 || port > 65_535) {
      throw new InputException(option + " is " + port + "; use 1 to 65535");
    }
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    } catch (IOException e) {
      throw new OutsideFailure(
          "port "
              + port
              + " is in use or not allowed ("
              + e.getMessage()
              + "); stop what holds it, or choose another "
              + option);
    }
  }
}
