package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Turns bytes into text.
 *
 * <p>ICU's detector can be certain of UTF-16 and of the East Asian encodings. It cannot tell one
 * single-byte encoding from another in a log, nor from UTF-8 with a stray byte. So all else is read
 * as UTF-8, or where it has no UTF-8 as Windows-1252, and the user is told.
 */
final class LineDecoder {
  /** ASCII in UTF-16, read a byte at a time. PowerShell's {@code >>} appends that to any file. */
  static final Pattern WIDE_ASCII = Pattern.compile("(?:[ -~]\0){4}");

  /** The reverse: the end of a line of ASCII, among the bytes of what should be UTF-16LE. */
  private static final Pattern NARROW_BREAK = Pattern.compile("\r\n|[ -~]{4}\n\\z|[ -/1-~]{16}\n");

  /** Bytes of Windows-1252 that are UTF-8 by chance: a word's end and punctuation, as in Spaß“. */
  private static final Pattern WORD_END =
      Pattern.compile(
          "[Æ-àã-ô](?<=[A-Za-z].)[\\x85\\x91-\\x94\\x96\\x97\\x99\\xA0«®»]+(?![\\x80-\\xBF])");

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int CERTAIN = 100;

  /** A file with a NUL is mostly binary, and the detector knows UTF-16 by its first few bytes. */
  private static final int UTF_16_SAMPLE_BYTES = 64;

  /** {@code ESC [}, parameters and a final letter: colours, erasing and cursor movement. */
  private static final String CONTROL_SEQUENCE = "\\[[0-?]*+[ -/]*+[@-~]";

  /** {@code ESC ]} and its like, up to BEL or {@code ESC \}: window titles and link targets. */
  private static final String CONTROL_STRING = "[\\]PX^_][^\\a\\e]*+(?:\\a|\\e\\\\)";

  /** The rest, such as the {@code ESC ( B} that {@code tput sgr0} prints. */
  private static final String SHORT_SEQUENCE = "(?!\\[)[ -/]*+[0-~]";

  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\e(?:" + CONTROL_SEQUENCE + "|" + CONTROL_STRING + "|" + SHORT_SEQUENCE + ")");

  /** The text of a line, and whether the line was cleanly in the expected encoding. */
  record Decoded(String text, boolean clean) {}

  private LineDecoder() {}

  /** The encoding of a file that begins with these bytes. */
  static Charset detect(byte[] sample) {
    // The last character may be cut in two.
    int end = sample.length;
    while (end > 0 && sample[end - 1] < 0) {
      end--;
    }
    byte[] bytes = Arrays.copyOf(sample, end);
    String text = new String(bytes, UTF_8);
    boolean mostlyUtf8 = text.chars().map(c -> c == '\uFFFD' ? -1 : c > 0x7F ? 1 : 0).sum() >= 0;
    boolean nul = text.indexOf(0) >= 0;
    // The detector can be certain and wrong about UTF-8 with a stray byte, and it takes a Spanish
    // log that often says ¡Cuidado! for Big5.
    if (!mostlyUtf8 || nul) {
      byte[] shown = nul ? Arrays.copyOf(bytes, Math.min(end, UTF_16_SAMPLE_BYTES)) : bytes;
      CharsetMatch match = new CharsetDetector().setText(shown).detect();
      if (match != null && match.getConfidence() == CERTAIN && !match.getName().equals("Big5")) {
        return Charset.forName(match.getName());
      }
    }
    return isValid(bytes, UTF_8) || hasUtf8(bytes) ? UTF_8 : WINDOWS_1252;
  }

  /** The encoding in which a line is read without a word to the user. */
  static Charset expected(TextLayout format) {
    return format.guessed() && format.charset().equals(WINDOWS_1252) ? UTF_8 : format.charset();
  }

  static Decoded decode(byte[] line, TextLayout format) {
    Charset charset = expected(format);
    String text = new String(line, charset);
    boolean clean = text.indexOf('\uFFFD') < 0 || isValid(line, charset);
    // In a file that began as Windows-1252, even a valid line may be UTF-8 by chance alone.
    boolean doubtful = !clean || (text.length() < line.length && !charset.equals(format.charset()));
    if (doubtful && format.guessed() && charset.equals(UTF_8) && !hasUtf8(line)) {
      text = new String(line, WINDOWS_1252);
      clean = false;
    }
    if (charset.equals(UTF_16LE)) {
      String narrow = new String(line, ISO_8859_1);
      clean &= narrow.indexOf('\n') < 0 || !NARROW_BREAK.matcher(narrow).find();
    } else if (text.indexOf(0) >= 0 && WIDE_ASCII.matcher(text).find()) {
      return new Decoded(text.replace("\0", ""), false);
    }
    return new Decoded(text, clean);
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    return !charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
  }

  private static boolean hasUtf8(byte[] bytes) {
    byte[] rest =
        WORD_END.matcher(new String(bytes, ISO_8859_1)).replaceAll(" ").getBytes(ISO_8859_1);
    return new String(rest, UTF_8).chars().anyMatch(c -> c > 0x7F && c != '\uFFFD');
  }

  /** Takes out the escape sequences of ECMA-48, which colour text and move the cursor. */
  static String stripAnsi(String line) {
    return line.indexOf('\u001b') < 0 ? line : ESCAPE.matcher(line).replaceAll("");
  }
}
