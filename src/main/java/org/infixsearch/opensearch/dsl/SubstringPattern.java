package org.infixsearch.opensearch.dsl;

import java.io.IOException;
import java.util.List;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;

/**
 * What a {@code substring} query looks for.
 *
 * @param values texts of which a value must contain one; just one if {@code maxEdits} is not 0, or
 *     if it is a {@code regexp}
 * @lucene.internal
 */
public record SubstringPattern(
    List<String> values,
    boolean caseInsensitive,
    int maxEdits,
    boolean wholeWord,
    boolean regexp,
    boolean ranked) {
  // Plugins have no version on the wire. So later options are sent as flags above the number of
  // edits: a query that does not use them is what release 0.1 reads, and one that does is refused
  // there. Release 0.2 ignores flags that it does not know, so RANKED and REGEXP also set all the
  // bits of EDITS, which it refuses for one text, and send the true number above the flags.
  private static final int EDITS = 0b11;
  private static final int WHOLE_WORD = 1 << 2;
  private static final int LIST = 1 << 3;
  private static final int RANKED = 1 << 4;
  private static final int REGEXP = 1 << 5;
  private static final int TRUE_EDITS_SHIFT = 6;

  static SubstringPattern read(StreamInput in) throws IOException {
    String only = in.readString();
    boolean caseInsensitive = in.readBoolean();
    int flags = in.readVInt();
    int maxEdits = (flags & (RANKED | REGEXP)) != 0 ? flags >>> TRUE_EDITS_SHIFT : flags & EDITS;
    return new SubstringPattern(
        (flags & LIST) != 0 ? in.readStringList() : List.of(only),
        caseInsensitive,
        maxEdits,
        (flags & WHOLE_WORD) != 0,
        (flags & REGEXP) != 0,
        (flags & RANKED) != 0);
  }

  void writeTo(StreamOutput out) throws IOException {
    boolean list = values.size() != 1;
    out.writeString(list ? "" : values.getFirst());
    out.writeBoolean(caseInsensitive);
    int flags = (wholeWord ? WHOLE_WORD : 0) | (list ? LIST : 0);
    int edits = ranked || regexp ? EDITS | (maxEdits << TRUE_EDITS_SHIFT) : maxEdits;
    out.writeVInt(flags | edits | (ranked ? RANKED : 0) | (regexp ? REGEXP : 0));
    if (list) {
      out.writeStringCollection(values);
    }
  }
}
