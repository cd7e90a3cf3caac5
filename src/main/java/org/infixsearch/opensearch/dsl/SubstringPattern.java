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
    boolean transpositions,
    boolean wholeWord,
    boolean regexp,
    boolean ranked) {
  // Plugins have no version on the wire, and the percolator stores this form. So later options are
  // sent as flags above the number of edits, and a query that does not use them is what release 0.1
  // reads. Releases 0.2 and 0.3 ignore flags that they do not know. So the LATER options also set
  // all the bits of EDITS, which those refuse for one text, and send the true number higher up.
  private static final int EDITS = 0b11;
  private static final int WHOLE_WORD = 1 << 2;
  private static final int LIST = 1 << 3;
  private static final int RANKED = 1 << 4;
  private static final int REGEXP = 1 << 5;
  private static final int TRUE_EDITS_SHIFT = 6;
  private static final int TRANSPOSITIONS = 1 << 8;
  private static final int LATER = RANKED | REGEXP | TRANSPOSITIONS;

  static SubstringPattern read(StreamInput in) throws IOException {
    String only = in.readString();
    boolean caseInsensitive = in.readBoolean();
    int flags = in.readVInt();
    int maxEdits = ((flags & LATER) != 0 ? flags >>> TRUE_EDITS_SHIFT : flags) & EDITS;
    return new SubstringPattern(
        (flags & LIST) != 0 ? in.readStringList() : List.of(only),
        caseInsensitive,
        maxEdits,
        (flags & TRANSPOSITIONS) != 0,
        (flags & WHOLE_WORD) != 0,
        (flags & REGEXP) != 0,
        (flags & RANKED) != 0);
  }

  void writeTo(StreamOutput out) throws IOException {
    boolean list = values.size() != 1;
    out.writeString(list ? "" : values.getFirst());
    out.writeBoolean(caseInsensitive);
    int flags = (wholeWord ? WHOLE_WORD : 0) | (list ? LIST : 0);
    flags |= (ranked ? RANKED : 0) | (regexp ? REGEXP : 0) | (transpositions ? TRANSPOSITIONS : 0);
    out.writeVInt(
        flags | ((flags & LATER) != 0 ? EDITS | (maxEdits << TRUE_EDITS_SHIFT) : maxEdits));
    if (list) {
      out.writeStringCollection(values);
    }
  }
}
