package retune.cli.internal.console;

import retune.input.Message;
import retune.input.Setting;

/** Settings as the command line names them. */
public final class Flags {
  private Flags() {}

  public static String name(Setting setting) {
    return "--" + setting.key();
  }

  public static String word(Message message) {
    return message.text(Flags::word);
  }

  private static String word(Setting setting, String value) {
    return switch (setting) {
      case TECHNOLOGY -> value.isEmpty() ? "the technology" : "retune " + value;
      case NETWORK, PLAN -> setting.name();
      case FROZEN -> name(Setting.FREEZE);
      default -> name(setting) + (value.isEmpty() ? "" : " " + value);
    };
  }
}
