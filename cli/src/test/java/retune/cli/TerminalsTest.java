package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retune.cli.internal.console.Terminals;

class TerminalsTest {
  @ParameterizedTest
  @CsvSource({
    "Windows 11,cp850,,Cp1252,IBM850",
    "Windows 11,,,Cp1252,UTF-8",
    "Windows 11,,cp866,Cp1251,IBM866",
    "Windows 11,,Cp1252,Cp1252,UTF-8",
    "Windows 11,cp99999,,Cp1252,UTF-8",
    "Linux,ANSI_X3.4-1968,,ANSI_X3.4-1968,UTF-8"
  })
  void onlyAWindowsConsoleGetsItsOwnCodePage(
      String os, String old, String later, String system, String expected) {
    Properties properties = new Properties();
    properties.putAll(Map.of("os.name", os, "native.encoding", system));
    Optional.ofNullable(old).ifPresent(name -> properties.setProperty("sun.stderr.encoding", name));
    Optional.ofNullable(later).ifPresent(name -> properties.setProperty("stderr.encoding", name));
    assertThat(Terminals.charset(properties, "stderr").name()).isEqualTo(expected);
  }
}
