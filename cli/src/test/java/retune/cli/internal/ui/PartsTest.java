package retune.cli.internal.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retune.cli.internal.console.Terminals;

class PartsTest {
  @TempDir Path temp;

  @Test
  void anUploadOfUnknownLengthIsCutOffAndRemoved() throws IOException {
    Path folder = Files.createDirectory(temp.resolve("1"));
    assertThatThrownBy(
            () -> Upload.receive("a.csv", new ByteArrayInputStream(new byte[101]), folder, 100))
        .hasMessageContaining("up to");
    assertThat(folder).doesNotExist();
  }

  @Test
  void filesArePrivateAndGoEvenAfterAKill() throws Exception {
    Process gone = new ProcessBuilder("true").start();
    gone.waitFor();
    Path left = Files.createDirectories(temp.resolve("retune-ui-" + gone.pid() + "-1/2"));
    Path foreign = Files.createDirectory(temp.resolve("retune-ui-notes"));
    try (Scratch first = new Scratch(temp)) {
      Path used = Files.writeString(first.folder().resolve("upload.csv"), "cell");
      new Scratch(temp).close();
      assertThat(used).exists();
      assertThat(left).doesNotExist();
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(used.getParent().getParent())))
          .isEqualTo("rwx------");
    }
    try (Stream<Path> all = Files.list(temp)) {
      assertThat(all).containsExactly(foreign);
    }
  }

  @Test
  void aCommandForWindowsKeepsTextAsTextAndHidesPasswords() {
    assertThat(
            Shell.line(
                List.of(
                    "solve",
                    "stored",
                    "--only=BSC=A & \"B\"",
                    "--tab=%PATH%",
                    "--max-changes=-1",
                    "--same-sss",
                    "--kafka=ssl.key.password=hush"),
                Map.of("stored", "-my plan.xlsx"),
                true))
        .isEqualTo(
            "retune solve \"./-my plan.xlsx\" --only \"BSC=A & \"\"B\"\"\" --tab"
                + " \"\"^%\"PATH\"^%\"\" --max-changes=-1 --same-sss --kafka ssl.key.password=...");
  }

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
