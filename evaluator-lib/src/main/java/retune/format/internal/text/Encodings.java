package retune.format.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;
import retune.input.Message;
import retune.input.Setting;

/** Finds out how a text file was saved. */
final class Encodings {

  private static final Charset WESTERN = Charset.forName("windows-1252");
  // Western words have few accents in a row; other scripts consist of such bytes.
  private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\x80-\\x9f\\xa1-\\xff]{3}");

  private static final Pattern FIELD_END = Pattern.compile("[,;\\t|]");
  private static final Pattern FOREIGN_WORD =
      Pattern.compile("^[^(\\[]*[\\p{IsHan}\\p{IsCyrillic}]{2}");

  private Encodings() {}

  static Charset detect(Source source, @Nullable Charset given) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(source.path())) {
      head = in.readNBytes(512);
    }
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (source.isWorkbook()) {
      throw source.fatal(
          0, "this is a workbook or an archive, where text belongs; unpack it, or save it as text");
    }
    OtherFormats.refuseBinary(source, start);
    if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    int zero = start.indexOf(0);
    if (zero >= 0 && start.chars().filter(c -> c == 0).count() * 4 >= head.length) {
      return zero % 2 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    if (zero >= 0) {
      throw source.fatal(0, "this is not a text file; export it as text");
    }
    if (isUtf8(source.path())) {
      return UTF_8;
    }
    if (given != null) {
      return given;
    }
    // Guessing reads whole lines.
    try (Reader bytes = open(source.path(), StandardCharsets.ISO_8859_1)) {
      TextLimits.check(source, bytes);
    }
    return guessCodePage(source);
  }

  private static boolean isUtf8(Path path) throws IOException {
    try (Reader reader = Files.newBufferedReader(path, UTF_8)) {
      reader.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static Charset guessCodePage(Source source) throws IOException {
    StringBuilder sample = new StringBuilder();
    long firstLine = 0;
    long firstBadLine = 0;
    int utf8Lead = 0;
    try (BufferedReader reader = open(source.path(), StandardCharsets.ISO_8859_1)) {
      long number = 1;
      for (String line = reader.readLine();
          line != null && sample.length() < 1 << 16;
          line = reader.readLine(), number++) {
        if (line.chars().anyMatch(c -> c >= 0x80)) {
          firstLine = firstLine == 0 ? number : firstLine;
          sample.append(line).append('\n');
          boolean utf8 =
              new String(line.getBytes(StandardCharsets.ISO_8859_1), UTF_8).indexOf('\uFFFD') < 0;
          utf8Lead += utf8 ? 1 : -1;
          firstBadLine = firstBadLine == 0 && !utf8 ? number : firstBadLine;
        }
      }
    }
    if (utf8Lead >= 0) {
      throw source.fatal(
          firstBadLine,
          "most of the file is UTF-8, but this part is not; retype its special characters");
    }
    byte[] bytes = sample.toString().getBytes(StandardCharsets.ISO_8859_1);
    Optional<Charset> headed = byHeadings(bytes);
    Charset guess = headed.orElse(WESTERN);
    if (headed.isEmpty() && OTHER_SCRIPT.matcher(sample).find()) {
      UniversalDetector detector = new UniversalDetector();
      detector.handleData(bytes);
      detector.dataEnd();
      String name = detector.getDetectedCharset();
      if (name == null || !Charset.isSupported(name) || Charset.forName(name).equals(WESTERN)) {
        throw source.fatal(
            firstLine,
            "the text is not UTF-8 and its code page is unclear; save it as UTF-8, or name one,"
                + " such as ",
            Message.setting(Setting.ENCODING, "windows-1251"));
      }
      guess = Charset.forName(name);
    }
    String example = new String(bytes, guess).lines().findFirst().orElse("");
    source.warnNow(
        firstLine,
        "not UTF-8, so read as " + guess + ": " + Fields.quote(example),
        Message.advice("; if that looks wrong, use ", Setting.ENCODING));
    return guess;
  }

  /** A short file gives statistics little to go on, but a known heading is proof. */
  private static Optional<Charset> byHeadings(byte[] sample) {
    return Stream.of("GB18030", "windows-1251")
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .filter(
            charset ->
                new String(sample, charset)
                    .lines()
                    .limit(5)
                    .flatMap(FIELD_END::splitAsStream)
                    .anyMatch(
                        field -> FOREIGN_WORD.matcher(field).find() && Vocabulary.isHeading(field)))
        .findFirst();
  }

  /** Opens a file past its byte-order mark. Bytes that do not decode are errors. */
  static BufferedReader open(Path path, Charset charset) throws IOException {
    BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(path), charset.newDecoder()), 1 << 16);
    try {
      reader.mark(1);
      if (reader.read() != '\uFEFF') {
        reader.reset();
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }
}
