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
}
