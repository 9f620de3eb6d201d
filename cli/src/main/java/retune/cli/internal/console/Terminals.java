package retune.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Properties;

/** What a stream's reader expects. */
public final class Terminals {
  private Terminals() {}

  /**
   * A Windows console shows its own code page; files, pipes and other systems get UTF-8. {@code
   * stream} is stdout or stderr.
   */
  public static Charset charset(Properties system, String stream) {
    // Java 17 names the code page only for a console. Later ones name the system's for all else.
    String named = system.getProperty("sun." + stream + ".encoding");
    String later = system.getProperty(stream + ".encoding");
    if (named == null && !Objects.equals(later, system.getProperty("native.encoding"))) {
      named = later;
    }
    try {
      return named != null && onWindows(system) ? Charset.forName(named) : UTF_8;
    } catch (IllegalArgumentException e) {
      return UTF_8;
    }
  }

  public static boolean onWindows(Properties system) {
    return system.getProperty("os.name", "").startsWith("Windows");
  }
}
