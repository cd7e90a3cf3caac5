package org.infixsearch.codec.block;

import static org.infixsearch.codec.block.TextWriter.KIND_BITS;
import static org.infixsearch.codec.block.TextWriter.MAX_COPY;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.infixsearch.tree.format.TreeHeader;

/**
 * Goes through the phrases of one compressed entry. Each is two runs of the file's bytes: those
 * that it holds itself, and then those that it copies. Either may be empty.
 */
final class PhraseReader {
  // For each kind of phrase, four bits that give the length of its operand in bytes.
  private static final int OPERAND_LENGTHS = 0x3100;
  private static final int VERSION_1_OPERAND_LENGTHS = 0x4320;

  // For each kind of phrase, a bit that is set if its source is relative to the predicted one.
  private static final int PREDICTED_KINDS =
      1 << TextWriter.AS_PREDICTED | 1 << TextWriter.NEAR_PREDICTED;

  private final int operandLengths;
  private final int predictedKinds;
  private final RandomAccessInput in;
  private final long start;
  private final long end;

  private long at;
  private long predicted;
  private int literalLength;
  private long copyStart;
  private int copyLength;

  PhraseReader(RandomAccessInput in, Block block) {
    this.in = in;
    start = block.start();
    end = start + block.body().storedLength();
    boolean first = block.body().version() == TreeHeader.VERSION_START;
    operandLengths = first ? VERSION_1_OPERAND_LENGTHS : OPERAND_LENGTHS;
    predictedKinds = first ? 0 : PREDICTED_KINDS;
  }

  /** Moves to before an entry's first phrase, which starts at {@code position} in the file. */
  void reset(long position) {
    at = position;
    predicted = start;
  }

  /** Moves to the next phrase. The caller knows from the entry's length whether there is one. */
  void next() throws IOException {
    long word = in.readLong(at);
    int kind = (int) word & ((1 << KIND_BITS) - 1);
    // These masks are all ones or none, since branches here could not be predicted.
    int hasCopy = -kind >> (Integer.SIZE - 1);
    long isPredicted = -((predictedKinds >>> kind) & 1);

    int operandLength = (operandLengths >>> (4 * kind)) & 0xF;
    long operand = (word >>> Short.SIZE) & ((1L << (Byte.SIZE * operandLength)) - 1);
    int literal = ((int) word & 0xFFFF & ~(hasCopy << Byte.SIZE)) >>> KIND_BITS;
    int copy = (int) (word >>> Byte.SIZE) & MAX_COPY & hasCopy;
    long expected = predicted + literal;
    long source = ((expected + (byte) operand) & isPredicted) | ((at - operand) & ~isPredicted);
    predicted = ((source + copy) & hasCopy) | (expected & ~hasCopy);
    at += Short.BYTES + operandLength + literal;
    if (at > end || source < start || source + copy > end) {
      throw corrupt(at);
    }
    literalLength = literal;
    copyStart = source;
    copyLength = copy;
  }

  /** Returns where in the file the phrase's own bytes start. */
  long literalStart() {
    return at - literalLength;
  }

  /** Returns the number of the phrase's own bytes. */
  int literalLength() {
    return literalLength;
  }

  /** Returns where in the file the bytes that it copies start. */
  long copyStart() {
    return copyStart;
  }

  /** Returns the number of bytes that it copies, which is under 256. */
  int copyLength() {
    return copyLength;
  }

  CorruptIndexException corrupt(long position) {
    return new CorruptIndexException("damaged text, near offset " + position, in.toString());
  }
}
