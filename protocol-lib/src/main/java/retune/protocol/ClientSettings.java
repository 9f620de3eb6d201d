package retune.protocol;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Kafka client settings as operators give them. */
public final class ClientSettings {
  private static final String PREFIX = "kafka.";
  private static final String TOKEN_ENDPOINT = "sasl.oauthbearer.token.endpoint.url";
  private static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";
  private static final Pattern REFERENCE = Pattern.compile("(?<!\\$)\\$\\{([\\w.-]+)}");

  private ClientSettings() {}

  /**
   * A service's {@code kafka.*} settings. A value stays as it is written, since a password may hold
   * dollar signs; only {@code ${NAME}} is replaced, and only if there is such a setting.
   */
  public static Map<String, String> ofService(
      Iterable<String> names, Function<String, Optional<String>> written) {
    Map<String, String> settings = new HashMap<>();
    for (String name : names) {
      String dotted = name.toLowerCase(Locale.ROOT).replace('_', '.');
      if (dotted.startsWith(PREFIX)) {
        written
            .apply(dotted)
            .ifPresent(
                value ->
                    settings.put(
                        dotted.substring(PREFIX.length()),
                        REFERENCE
                            .matcher(value)
                            .replaceAll(
                                reference ->
                                    Matcher.quoteReplacement(
                                        written
                                            .apply(reference.group(1))
                                            .orElse(reference.group())))));
      }
    }
    return settings;
  }

  /**
   * Adds what an OAuth login needs beside its endpoint. Whoever names that has thereby allowed it.
   */
  static Map<String, Object> completed(Map<String, ?> given) {
    Map<String, Object> settings = new HashMap<>(given);
    Object endpoint = given.get(TOKEN_ENDPOINT);
    if (endpoint != null) {
      settings.putIfAbsent(
          "sasl.login.callback.handler.class",
          "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler");
      System.getProperties().putIfAbsent(ALLOWED_URLS, endpoint.toString());
    }
    return Map.copyOf(settings);
  }
}
