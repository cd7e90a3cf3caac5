package org.infixsearch.cli.unpack;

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

  /** Drops a leading {@code /} or {@code ./}, which would double the slash after the archive. */
  MemberPath resolve(String member) {
    List<String> longer = new ArrayList<>(names);
    longer.add(member.replaceFirst("^(\\.?/)++", "").replace('\0', '?'));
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
