package retune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import retune.cli.internal.console.Console;
import retune.cli.internal.ui.Page;

/** The page's server, and the requests that its script would send. */
final class PageClient implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Page page;
  final URI address;

  PageClient() throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    page =
        new Page(
            0,
            Main::run,
            List.of(),
            new Console(nowhere, new PrintWriter(System.err, true, UTF_8), false),
            () -> {});
    address = URI.create(page.address());
  }

  HttpResponse<byte[]> send(String method, String path, byte[] body) throws Exception {
    return http.send(
        HttpRequest.newBuilder(URI.create(address + path))
            .header("Origin", "http://" + address.getAuthority())
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  byte[] ok(String method, String path, byte[] body) throws Exception {
    HttpResponse<byte[]> answer = send(method, path, body);
    assertThat(answer.statusCode()).as(new String(answer.body(), UTF_8)).isEqualTo(200);
    return answer.body();
  }

  JsonNode get(String path) throws Exception {
    return JSON.readTree(ok("GET", path, new byte[0]));
  }

  JsonNode until(String path, Predicate<JsonNode> condition) throws Exception {
    for (int tries = 0; tries < 6000; tries++) {
      JsonNode now = get(path);
      if (condition.test(now)) {
        return now;
      }
      Thread.sleep(20);
    }
    throw new AssertionError("still " + get(path));
  }

  /** The state once no command is left to run. */
  JsonNode settled() throws Exception {
    return until(
        "state",
        state -> !state.get("reading").asBoolean() && state.get("busy").asText().isEmpty());
  }

  JsonNode post(String path) throws Exception {
    ok("POST", path, new byte[0]);
    return settled();
  }

  JsonNode upload(String slot, String name, byte[] content) throws Exception {
    ok("PUT", "files/" + slot + "/" + URLEncoder.encode(name, UTF_8), content);
    return settled();
  }

  JsonNode set(boolean pci, Map<String, List<String>> options, String... frozen) throws Exception {
    ok(
        "PUT",
        "form",
        JSON.writeValueAsBytes(Map.of("pci", pci, "options", options, "frozen", frozen)));
    return settled();
  }

  String file(JsonNode job, String name) throws Exception {
    return new String(ok("GET", "jobs/" + job.get("id").asText() + "/" + name, new byte[0]), UTF_8);
  }

  /** The status of a request that is written out by hand. */
  int status(String method, String path, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort())) {
      socket
          .getOutputStream()
          .write(
              (method + " " + path + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n")
                  .getBytes(UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    }
  }

  @Override
  public void close() {
    page.close();
  }
}
