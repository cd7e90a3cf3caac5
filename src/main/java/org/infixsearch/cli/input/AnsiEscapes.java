package org.infixsearch.cli.input;

import java.util.regex.Pattern;

/**
 * Takes out the escape sequences of ECMA-48, with which programs colour text and move the cursor.
 */
final class AnsiEscapes {
  /** {@code ESC [}, parameters and a final letter: colours, erasing and cursor movement. */
  private static final String CONTROL_SEQUENCE = "\\[[0-?]*+[ -/]*+[@-~]";

  /** {@code ESC ]} and its like, up to BEL or {@code ESC \}: window titles and link targets. */
  private static final String CONTROL_STRING = "[\\]PX^_][^\\a\\e]*+(?:\\a|\\e\\\\)";

  /** The rest, such as the {@code ESC ( B} that {@code tput sgr0} prints. */
  private static final String SHORT_SEQUENCE = "(?!\\[)[ -/]*+[0-~]";

  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\e(?:" + CONTROL_SEQUENCE + "|" + CONTROL_STRING + "|" + SHORT_SEQUENCE + ")");

  private AnsiEscapes() {}

  static String strip(String line) {
    return line.indexOf('\u001b') < 0 ? line : ESCAPE.matcher(line).replaceAll("");
  }
}
