package org.infixsearch.cli.unpack;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Gives the files inside a stored file, one after another: the file itself, or the members of an
 * archive and of the archives in it. Nothing is written to disk.
 *
 * <p>It keeps a stack of {@link Layer}s. For a member of {@code logs.tar.gz} that is itself gzipped
 * they are the stored bytes, the tar, the member and the text. A damaged member or inner archive
 * spoils nothing after it.
 *
 * @lucene.internal
 */
public final class Unpacker implements Closeable {
  /** Opens bytes to read. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  private static final class OpenArchive {
    final Archive archive;
    final Format format;
    final Layer layer;
    final MemberPath path;

    /** The path of the member that is being read. */
    MemberPath member;

    OpenArchive(Archive archive, Format format, Layer layer, MemberPath path) {
      this.archive = archive;
      this.format = format;
      this.layer = layer;
      this.path = path;
      member = path;
    }
  }

  private final ExpansionLimit limit;
  private final DictionaryMemory dictionaries;
  private final Deque<Layer> layers = new ArrayDeque<>();
  private final Deque<OpenArchive> archives = new ArrayDeque<>();
  private final boolean archive;
  private @Nullable Content pending;
  private @Nullable Content last;
  private @Nullable ReadFailure reported;

  private Unpacker(
      Opener stored, ExpansionLimit limit, DictionaryMemory dictionaries, boolean live) {
    this.limit = limit;
    this.dictionaries = dictionaries;
    pending = descend(new Layer(stored, bytes -> limit.count(0, bytes)), MemberPath.NONE, live);
    archive = pending == null;
  }

  /** Reads a file that can be opened more than once. */
  public static Unpacker ofFile(Opener stored, long size) {
    DictionaryMemory dictionaries = new DictionaryMemory();
    ExpansionLimit limit = new ExpansionLimit(size, () -> refusalOf(stored, size, dictionaries));
    return new Unpacker(stored, limit, dictionaries, false);
  }

  /** Reads a pipe. */
  public static Unpacker ofStream(Opener stored) {
    return new Unpacker(stored, new ExpansionLimit(0, null), new DictionaryMemory(), true);
  }

  private static @Nullable ReadFailure refusalOf(
      Opener stored, long size, DictionaryMemory dictionaries) {
    ExpansionLimit limit = new ExpansionLimit(size, null);
    byte[] scratch = new byte[1 << 16];
    try (Unpacker dryRun = new Unpacker(stored, limit, dictionaries, false)) {
      for (Content content = dryRun.next(); content != null; content = dryRun.next()) {
        while (content.read(scratch, 0, scratch.length) >= 0) {
          // Only the count matters.
        }
      }
    }
    return limit.refusal();
  }

  public boolean isArchive() {
    return archive;
  }

  /** The next file, or null after the last. The one before it can no longer be read. */
  public @Nullable Content next() {
    if (last != null && last.failure() != null) {
      reported = last.failure();
    }
    while (pending == null && !archives.isEmpty()) {
      pending = advance(archives.element());
    }
    last = pending;
    pending = null;
    return last;
  }

  /** Moves to the next member. Returns null if that is an archive too, or if there is none. */
  private @Nullable Content advance(OpenArchive open) {
    ReadFailure unseen = finishMember(open);
    boolean alreadyFailed =
        last != null && last.failure() != null && last.path().equals(open.member);
    if (unseen != null && limit.refusal() == null && !alreadyFailed && !isRepeat(unseen)) {
      return new Content(open.member, unseen);
    }
    ReadFailure failure = limit.refusal();
    try {
      Archive.Member member = failure == null ? open.archive.next() : null;
      if (member != null) {
        open.member = member.name() == null ? open.path : open.path.resolve(member.name());
        limit.countMember(open.member);
        return descend(above(open.layer, open.format, member.opener()), open.member, false);
      }
    } catch (ReadFailure e) {
      failure = e;
    }
    archives.pop();
    return failure == null || isRepeat(failure) ? null : new Content(open.path, failure);
  }

  /**
   * Reads the rest of the current member, so that its checksum is tested, and drops its layers.
   * Returns what was wrong with it, if anything.
   */
  private @Nullable ReadFailure finishMember(OpenArchive open) {
    ReadFailure failure = null;
    while (layers.element() != open.layer) {
      Layer layer = layers.pop();
      if (layers.element() == open.layer && limit.refusal() == null) {
        failure = layer.drain();
      }
      layer.release();
    }
    return failure;
  }

  /** What ends a member often ends its archive too, and is reported once. */
  private boolean isRepeat(ReadFailure failure) {
    return failure.equals(reported);
  }

  /** Takes compression off. Returns what is left, or null if that is an archive, which it opens. */
  private @Nullable Content descend(Layer layer, MemberPath path, boolean live) {
    layers.push(layer);
    Format format = layer.sniff(live);
    if (format == null) {
      return new Content(path, layer, live);
    }
    if (layer.depth() == ExpansionLimit.MAX_DEPTH) {
      String reason =
          "refused, it is inside more than "
              + ExpansionLimit.MAX_DEPTH
              + " layers of archives and compression";
      return new Content(path, new ReadFailure(reason, true));
    }
    if (!format.isArchive()) {
      Opener decoder = () -> Decompressors.open(format, layer, dictionaries);
      return descend(above(layer, format, decoder), path, false);
    }
    Archive members =
        format == Format.TAR
            ? new TarArchive(layer, limit)
            : new ZipArchive(layer, limit, dictionaries);
    archives.push(new OpenArchive(members, format, layer, path));
    return null;
  }

  private Layer above(Layer below, Format format, Opener opener) {
    int depth = below.depth() + 1;
    return new Layer(opener, below, format, bytes -> limit.count(depth, bytes));
  }

  /** The number of bytes read, before any unpacking. */
  public long storedBytesRead() {
    return limit.storedBytesRead();
  }

  @Override
  public void close() {
    layers.forEach(Layer::release);
  }
}
