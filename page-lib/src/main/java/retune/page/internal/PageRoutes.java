package retune.page.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import retune.network.InputException;
import retune.run.OutsideFailure;

/**
 * The page's files, and its requests to the session. They are for the page alone, and promise
 * nothing.
 */
final class PageRoutes implements HttpHandler {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int LARGEST_FORM = 8 << 20;
  private static final String TEXT = "text/plain";
  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-src"
          + " 'self'; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'";
  private static final Map<String, String> ASSETS =
      Map.of(
          "", "page.html",
          "page.css", "page.css",
          "report.css", "/retune/report/report.css",
          "page.js", "page.js",
          "parts.js", "parts.js",
          "form.js", "form.js",
          "tables.js", "tables.js",
          "frame.js", "frame.js",
          "runs.js", "runs.js");

  private final RequestGuard guard;
  private final PageSession session;
  private final Runnable quit;

  PageRoutes(RequestGuard guard, PageSession session, Runnable quit) {
    this.guard = guard;
    this.session = session;
    this.quit = quit;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Security-Policy", PAGE_POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    try (exchange) {
      Optional<String> path = guard.admit(exchange);
      if (path.isEmpty()) {
        send(exchange, 403, TEXT, "Use the whole address that Retune printed when it started.");
        return;
      }
      try {
        route(exchange, List.of(path.get().split("/", -1)));
      } catch (InputException e) {
        send(exchange, 400, TEXT, e.getMessage());
      } catch (JsonProcessingException e) {
        send(exchange, 400, TEXT, "these settings are not understood; reload the page");
      } catch (IOException e) {
        send(
            exchange,
            500,
            TEXT,
            "the temporary folder cannot be used (" + e.getMessage() + "); check the free space");
      } catch (OutsideFailure | KafkaException e) {
        send(exchange, 502, TEXT, OutsideFailure.rootCause(e));
      }
    }
  }

  private void route(HttpExchange exchange, List<String> path) throws IOException {
    String asset = ASSETS.get(String.join("/", path));
    String route = exchange.getRequestMethod() + " " + path.get(0) + "/*".repeat(path.size() - 1);
    if (asset != null && route.startsWith("GET ")) {
      asset(exchange, asset);
      return;
    }
    switch (route) {
      case "GET state" -> json(exchange, session.state());
      case "GET pulse" -> json(exchange, session.pulse());
      case "GET best" -> json(exchange, session.best().orElse(null));
      case "GET cluster" -> json(exchange, session.clusterRuns());
      case "GET jobs/*/*" -> file(exchange, session.file(path.get(1), path.get(2)));
      case "POST quit" -> {
        json(exchange, null);
        exchange.close();
        quit.run();
      }
      default -> {
        if (act(route, path, exchange)) {
          json(exchange, null);
        } else {
          send(exchange, 404, TEXT, "There is no such page.");
        }
      }
    }
  }

  /** Returns whether there is such an action. */
  private boolean act(String route, List<String> path, HttpExchange exchange) throws IOException {
    switch (route) {
      case "PUT files/*/*" -> upload(slot(path.get(1)), decoded(path.get(2)), exchange);
      case "DELETE files/*" -> session.remove(slot(path.get(1)));
      case "PUT form" -> session.edit(form(exchange));
      case "POST search" -> session.search();
      case "POST stop" -> session.stop();
      case "POST compare/*/*" -> session.compare(path.get(1), path.get(2));
      case "POST fetch/*" -> session.fetch(decoded(path.get(1)));
      default -> {
        return false;
      }
    }
    return true;
  }

  private static Upload.Slot slot(String key) {
    return Upload.Slot.of(key)
        .orElseThrow(() -> new InputException("there is no such kind of file"));
  }

  private static String decoded(String part) {
    return URLDecoder.decode(part, UTF_8);
  }

  private void upload(Upload.Slot slot, String name, HttpExchange exchange) throws IOException {
    String length = exchange.getRequestHeaders().getFirst("Content-Length");
    if (length != null && Long.parseLong(length) > (long) Upload.MOST_MEGABYTES << 20) {
      throw Upload.tooLarge();
    }
    session.upload(slot, name, exchange.getRequestBody());
  }

  private static PageForm form(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(LARGEST_FORM + 1);
    if (body.length > LARGEST_FORM) {
      throw new InputException(
          "the settings are longer than "
              + (LARGEST_FORM >> 20)
              + " MB; choose an area, rather than freeze so many cells");
    }
    return Optional.ofNullable(JSON.readValue(body, PageForm.class))
        .orElseThrow(() -> new InputException("the settings are empty"));
  }

  private static void asset(HttpExchange exchange, String name) throws IOException {
    try (InputStream in = requireNonNull(PageRoutes.class.getResourceAsStream(name), name)) {
      String kind = name.substring(name.lastIndexOf('.') + 1);
      send(
          exchange,
          200,
          "text/" + (kind.equals("js") ? "javascript" : kind),
          new String(in.readAllBytes(), UTF_8));
    }
  }

  private static void file(HttpExchange exchange, Optional<Path> file) throws IOException {
    if (file.isEmpty()) {
      send(exchange, 404, TEXT, "This file is no longer kept.");
      return;
    }
    // The report brings a policy of its own, and is shown in a frame of the page.
    exchange.getResponseHeaders().set("Content-Security-Policy", "frame-ancestors 'self'");
    exchange
        .getResponseHeaders()
        .set(
            "Content-Type",
            file.get().endsWith("report.html")
                ? "text/html; charset=utf-8"
                : "application/octet-stream");
    exchange.sendResponseHeaders(200, Files.size(file.get()));
    Files.copy(file.get(), exchange.getResponseBody());
  }

  private static void json(HttpExchange exchange, @Nullable Object value) throws IOException {
    send(exchange, 200, "application/json", JSON.writeValueAsString(value));
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }
}
