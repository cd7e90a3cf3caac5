package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a file lies within an archive.
 *
 * @param names its name last, after those of any nested archives around it. Empty for a file that
 *     is in no archive
 * @lucene.internal
 */
public record MemberPath(List<String> names) {
  public static final MemberPath NONE = new MemberPath(List.of());

  /** Decodes a name up to any NUL, with {@code ?} for what is not UTF-8. */
  static String decodeName(byte[] bytes, int offset, int maxLength) {
    int length = 0;
    while (length < maxLength && bytes[offset + length] != 0) {
      length++;
    }
    try {
      return UTF_8
          .newDecoder()
          .onMalformedInput(CodingErrorAction.REPLACE)
          .replaceWith("?")
          .decode(ByteBuffer.wrap(bytes, offset, length))
          .toString();
    } catch (CharacterCodingException e) {
      throw new AssertionError("malformed input is replaced", e);
    }
  }

  /** Drops a leading {@code /} or {@code ./}, which would double the slash after the archive. */
  MemberPath resolve(String member) {
    List<String> longer = new ArrayList<>(names);
    longer.add(member.replaceFirst("^(\\.?/)++", ""));
    return new MemberPath(List.copyOf(longer));
  }

  /** The name to show, such as {@code bundle.tgz/b.log}. */
  public String under(String archive) {
    return names.isEmpty() ? archive : archive + "/" + String.join("/", names);
  }

  public String encode() {
    return String.join("\0", names);
  }

  public static MemberPath decode(String encoded) {
    return encoded.isEmpty() ? NONE : new MemberPath(List.of(encoded.split("\0", -1)));
  }
}
