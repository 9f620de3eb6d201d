package retune.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;

/** An OAuth server on loopback. It gives each client a signed token in its own name. */
final class TokenServer implements AutoCloseable {
  private final HttpServer server;
  private final KeyPair keys;

  TokenServer() throws IOException, GeneralSecurityException {
    keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
    RSAPublicKey key = (RSAPublicKey) keys.getPublic();
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/keys",
        exchange ->
            answer(
                exchange,
                "{'keys':[{'kty':'RSA','kid':'k','n':'%s','e':'%s'}]}"
                    .formatted(
                        encode(key.getModulus().toByteArray()),
                        encode(key.getPublicExponent().toByteArray()))));
    server.createContext(
        "/token",
        exchange -> {
          String login =
              new String(
                  Base64.getDecoder()
                      .decode(
                          exchange
                              .getRequestHeaders()
                              .getFirst("Authorization")
                              .substring("Basic ".length())),
                  UTF_8);
          answer(
              exchange,
              "{'access_token':'%s'}".formatted(token(login.substring(0, login.indexOf(':')))));
        });
    server.start();
  }

  String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  private String token(String client) throws IOException {
    long now = Instant.now().getEpochSecond();
    String signed =
        encode(json("{'alg':'RS256','kid':'k'}"))
            + "."
            + encode(
                json(
                    "{'sub':'%s','aud':'kafka','iat':%d,'exp':%d}"
                        .formatted(client, now, now + 3600)));
    try {
      Signature signature = Signature.getInstance("SHA256withRSA");
      signature.initSign(keys.getPrivate());
      signature.update(signed.getBytes(UTF_8));
      return signed + "." + encode(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }

  private static void answer(HttpExchange exchange, String body) throws IOException {
    try (exchange) {
      exchange.getRequestBody().readAllBytes();
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(json(body));
    }
  }

  private static byte[] json(String singleQuoted) {
    return singleQuoted.replace('\'', '"').getBytes(UTF_8);
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
