package org.infixsearch.opensearch.queries;

import java.io.IOException;
import java.util.List;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;

/**
 * What a {@code substring} query looks for.
 *
 * @param values texts of which a value must contain one; just one if {@code maxEdits} is not 0
 * @lucene.internal
 */
public record SubstringPattern(
    List<String> values, boolean caseInsensitive, int maxEdits, boolean wholeWord) {
  // Plugins have no version on the wire. So WHOLE_WORD and LIST are sent as flags above the number
  // of edits: a
  // query that does not use them is what release 0.1 reads, and one that does is refused there.
  private static final int EDITS = 0b11;
  private static final int WHOLE_WORD = 1 << 2;
  private static final int LIST = 1 << 3;

  static SubstringPattern read(StreamInput in) throws IOException {
    String only = in.readString();
    boolean caseInsensitive = in.readBoolean();
    int flags = in.readVInt();
    return new SubstringPattern(
        (flags & LIST) != 0 ? in.readStringList() : List.of(only),
        caseInsensitive,
        flags & EDITS,
        (flags & WHOLE_WORD) != 0);
  }

  void writeTo(StreamOutput out) throws IOException {
    boolean list = values.size() != 1;
    out.writeString(list ? "" : values.getFirst());
    out.writeBoolean(caseInsensitive);
    out.writeVInt(maxEdits | (wholeWord ? WHOLE_WORD : 0) | (list ? LIST : 0));
    if (list) {
      out.writeStringCollection(values);
    }
  }
}
