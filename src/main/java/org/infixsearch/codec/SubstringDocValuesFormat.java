package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.codec.write.Deferral;
import org.infixsearch.codec.write.MemoryBudget;
import org.infixsearch.compat.LuceneVersion;
import org.infixsearch.tree.format.TreeHeader;

/**
 * Stores binary doc values as compressed text with suffix trees over it.
 *
 * <p>A field's documents are cut into <em>blocks</em>. Within a block they are <em>entries</em>,
 * numbered from 0. An entry is a document's values, each in UTF-8 between the bytes FE and FF. An
 * entry equal to an earlier one of its block is a <em>repeat</em> of that <em>original</em>.
 *
 * <p>VInt, VLong, Int and Long are those of {@link org.apache.lucene.store.DataOutput}, Header and
 * Footer those of {@link org.apache.lucene.codecs.CodecUtil}. {@code x:n} is a number of n bits,
 * lowest bit first, and {@code Align} is zero bits up to the next byte. {@code width(v)} is the
 * number of bits that v needs, which for 0 is none.
 *
 * <h2>Metadata, {@code .ifm}</h2>
 *
 * <pre>{@code
 * File       = Header, Field*, -1 Int, dataFileLength Long, Footer
 * Field      = number Int, blockCount VInt, Block^blockCount
 * Block      = version VInt, firstDoc VInt, (lastDoc - firstDoc) VInt, start VLong,
 *              entries VInt, textLength VLong, valueLength VLong, longestEntry VInt,
 *              storedLength VInt, buildHeapBytes VLong, hasTree:8, TreeHeader?,
 *              filterLength VInt, shapesLength VInt
 * TreeHeader = entries VInt, originalsLength VInt, offsetWidth:8, singleValued:8,
 *              repeated VInt, terminatorTable VInt, root VInt, filterLength VInt, treeLength VInt
 * }</pre>
 *
 * <p>{@code start} is where the block lies in the data file. {@code textLength} is the total length
 * of its entries, {@code valueLength} the same without FE and FF, and {@code originalsLength} that
 * of the originals alone. {@code buildHeapBytes} is the heap that the block took to build, for
 * merges. A block has its own {@code version}, since a merge copies it unchanged into a file of a
 * later one. The block's {@code filterLength} is 0 if it has a tree.
 *
 * <h2>Data, {@code .ifd}</h2>
 *
 * <pre>{@code
 * File      = Header, BlockData*, Footer
 * BlockData = Text, (address:width(storedLength))^entries, Align, (Tree | Filter),
 *             Shapes if shapesLength > 0, Padding, Docs?
 * Docs      = ((doc - firstDoc):width(lastDoc - firstDoc))^entries, Align, Padding
 * Padding   = 0:64
 *
 * Text      = Original*
 * Original  = length VInt, Phrase*
 * Phrase    = 0:2, count:14, byte^count
 *           | 1:2, count:6, copyLength:8, byte^count
 *           | 2:2, count:6, copyLength:8, correction:8, byte^count
 *           | 3:2, count:6, copyLength:8, distance:24, byte^count
 * }</pre>
 *
 * <p>Docs is left out if every document from the first to the last is an entry. Text is {@code
 * storedLength} bytes long, and an entry's address is where its Original starts in it. Phrases
 * follow until they add up to {@code length}. Each stands for its own bytes and then, in all but
 * the first form, for {@code copyLength} bytes <em>of the file</em>. Those start at the
 * <em>predicted</em> place, a signed {@code correction} from it, or {@code distance} bytes before
 * the phrase does. The predicted place is where the Original's last copy ended, or else the start
 * of Text, plus the number of literal bytes since, this phrase's included.
 *
 * <pre>{@code
 * Tree    = Repeats if repeated > 0, Table, (List | Node)*, Filter
 * Repeats = (marks:32, marksBefore:32)^ceil(entries / 32),
 *           (listStart:E)^(repeated + 1), (entry:E)*, Align
 * Table   = (entry:E)^values, Align
 * List    = 0:2, (n - 1):6, narrow:4, entry:E,
 *           (0:1, (gap - 1):narrow | 1:1, (gap - 1):E)^(n - 1), Align
 * Node    = level:2, hasTerminators:1, min(inner, 3):2, min(leaves, 7):3,
 *           inner:8 if inner >= 3, leaves:8 if leaves >= 7,
 *           (lengthCode:3, distanceWidth:5) if inner > 0,
 *           (key:8)^(inner + leaves),
 *           ((length - 1):lengthWidth, (distance - 1):distanceWidth)^inner,
 *           (entry:E)^leaves,
 *           Sample, (count - 1):E if level >= 2, Bounds?, Align,
 *           (setLength VInt, Set) if level = 3,
 *           Terminators if hasTerminators
 * Sample  = entry:E, end:offsetWidth, magnitude:5
 * Bounds  = (minBefore, maxBefore, minAfter, maxAfter):offsetWidth each
 * Set     = (wordIsUsed:1)^ceil(entries / 64), Align, (usedBytes:8)*, byte*
 * Terminators = n VInt, first VInt
 * Filter  = byte^filterLength
 * }</pre>
 *
 * <p>E is {@code width(entries - 1)}, and {@code lengthWidth} is 0, 2, 4, 6, 7, 8, 12 or 25 for the
 * eight length codes.
 *
 * <p>Leaves and lists name originals only; counts and sets include the repeats. {@code marks} has a
 * bit for each entry, set for the {@code repeated} originals that have repeats, and {@code
 * marksBefore} counts the bits set in all earlier marks. The repeats of the i-th such original are
 * the entries from the i-th {@code listStart} up to the next.
 *
 * <p>The tree is the suffix tree of the originals with each FF taken as a unique terminator, and
 * equal subtrees stored once. Its root starts {@code root} bytes into Tree. A node has an edge for
 * each key, the first byte of the edge's label: first those to inner nodes, which start {@code
 * distance} bytes before this one and have a label of {@code length} bytes, then those to leaves.
 * Terminators are the entries with a value that ends in the node's string: {@code n} of them from
 * the {@code first} in Table, which starts {@code terminatorTable} bytes into Tree and has each
 * value once.
 *
 * <p>A List stands for a whole subtree of few leaves. It has their entries in ascending order, each
 * {@code gap} past the one before. A Node's {@code level} is never 0, which tells the two apart.
 *
 * <p>The string of every path to a node ends {@code end} bytes into its sample's entry. {@code
 * magnitude} is the width of the number of steps that listing the node's entries takes. {@code
 * count} is their number. Bounds is there if {@code singleValued} and either {@code level >= 2} or
 * {@code magnitude >= 6}; it bounds how many bytes of an entry lie before and after the end of any
 * occurrence of the node's string.
 *
 * <p>Set, of {@code setLength} bytes, is the node's entries as a bit set of 64-bit words. Each word
 * that is not zero has a {@code usedBytes}, with a bit for each of its bytes that is not zero, and
 * those bytes follow at the end. A {@code usedBytes} of 0 stands for a word of all ones.
 *
 * <p>Filter has a bit set for each run of 4 and of 8 bytes within a value, FE and FF included.
 * Other bits may be set. Let g be the run as a little-endian number, with bit 5 of each of its
 * bytes set. In unsigned 64-bit arithmetic, with M = 0x9E3779B97F4A7C15 and p = g * M, its hash is
 * {@code h = ((p ^ (p >> 32)) * M) >> 32}, and its bit is number {@code h % 8} of byte {@code (h *
 * filterLength) >> 32}.
 *
 * <pre>{@code
 * Shapes = shapes:32, uses:32, pieces:32, piecesLength:32,
 *          (shape:width(shapes))^entries, Align,
 *          (listEnd:width(uses))^(shapes + 1), Align,
 *          (piece:width(pieces - 1))^uses, Align,
 *          (offset:width(piecesLength))^(pieces + 1), Align,
 *          byte^piecesLength
 * Slot   = F8, (kinds:5, 4:3), (minLength:6, 2:2), (maxLength:6, 2:2)
 * }</pre>
 *
 * <p>Shapes is {@code shapesLength} bytes long. Each entry has a {@code shape}, which is 0 if it
 * has none. Shape s is the pieces listed from {@code listEnd} s - 1 up to {@code listEnd} s,
 * joined, and piece p is the bytes from {@code offset} p up to the next: at most 132, and never
 * part of a Slot. The first {@code listEnd} and {@code offset} are 0. Every piece but the last of a
 * shape has 12 bytes or more.
 *
 * <p>An entry is its shape with each Slot replaced by {@code minLength} to {@code maxLength}
 * characters, at least one, of the {@code kinds} whose bits are set. From the lowest, those are
 * 0-9, a-f, A-F, g-z and G-Z. Entries of one shape differ only within runs of letters, digits,
 * dashes and colons in which each of them has a digit.
 *
 * <h2>Version 2</h2>
 *
 * <p>It has no Shapes. Its Block lacks {@code shapesLength}, and before {@code filterLength} it has
 * a Long that is ignored.
 *
 * <h2>Version 1</h2>
 *
 * <p>Beside those two, its Block lacks {@code version} and {@code filterLength}, and its TreeHeader
 * {@code terminatorTable}. A block without a tree has no Filter. A tree has neither Table nor List:
 * a small subtree is Nodes of level 0, which have no Sample. Two rules differ:
 *
 * <pre>{@code
 * Phrase = 0:2, count:14, byte^count
 *        | size:2, count:6, copyLength:8, distance:(8 * size + 8), byte^count
 * Terminators = n VInt, (entry - previous entry or 0) VInt^n
 * }</pre>
 *
 * <p>Copied into a later file, a block of an earlier version is described by that file's Block, and
 * keeps the rest.
 *
 * @lucene.internal
 */
public final class SubstringDocValuesFormat extends DocValuesFormat {
  static final String NAME = FieldMark.FORMAT_NAME;
  static final String META_CODEC = "InfixMetadata";
  static final String META_EXTENSION = "ifm";
  static final String DATA_CODEC = "InfixData";
  static final String DATA_EXTENSION = "ifd";
  static final int VERSION_START = TreeHeader.VERSION_START;
  static final int VERSION_CURRENT = TreeHeader.VERSION_CURRENT;
  static final int END_OF_FIELDS = -1;

  private final Deferral deferral;

  /** Called by Lucene's service loader. */
  public SubstringDocValuesFormat() {
    this(Deferral.NEVER);
  }

  SubstringDocValuesFormat(Deferral deferral) {
    super(NAME);
    this.deferral = deferral;
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    LuceneVersion.check();
    return new SubstringDocValuesConsumer(state, MemoryBudget.SHARED, deferral);
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    LuceneVersion.check();
    return new SubstringDocValuesProducer(state);
  }

  static IllegalArgumentException notBinary(FieldInfo field) {
    return new IllegalArgumentException(
        "the %s format holds only BINARY doc values, but field \"%s\" has %s"
            .formatted(NAME, field.name, field.getDocValuesType()));
  }
}
