package org.infixsearch.cli.index;

import static java.lang.Boolean.parseBoolean;
import static java.lang.Long.parseLong;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.input.TextLayout;
import org.infixsearch.cli.input.TextLayout.Layout;

/**
 * What the index remembers of one file: an input, or a member of an archive.
 *
 * @param id labels its lines in the index, and stays with them when the file is renamed
 * @param name as the user wrote it when it was last read; for a member, its encoded {@code
 *     MemberPath}
 * @param stamp the file's stamp if reading it again would give no more, else {@code FileStamp.NONE}
 * @param options as last requested for it
 * @lucene.internal
 */
public record CatalogEntry(
    long id, String name, FileStamp stamp, ReadOptions options, Bookmark bookmark) {
  /** Begins an entry of layout 2. One of layout 1 begins with its id. */
  private static final String VERSION = "v2 ";

  /** What layout 2 puts before the fields of layout 1, for an entry that lacks it. */
  private static final String LAYOUT_1_DEFAULTS = VERSION + "false false false LAYOUT_1 0 - ";

  /** Earlier releases have other words in this field, for lines that must be read again. */
  private static final String RESUMABLE = "SAME_WIDTH";

  private static final int FIELDS = 20;
  private static final String ABSENT = "-";

  /** Whether reading the same bytes with these options would give the same lines. */
  boolean suits(ReadOptions wanted) {
    boolean forced = bookmark.format().layout() == Layout.FORCED;
    return options.encoding().equals(wanted.encoding())
        && options.stripAnsi() == wanted.stripAnsi()
        && (wanted.forceText() ? !bookmark.binary() : !forced);
  }

  /** The entry of a file that is about to be read on from this one's bookmark, if it can be. */
  CatalogEntry continuedAs(String newName, ReadOptions.Request request) {
    return new CatalogEntry(id, newName, FileStamp.NONE, request.over(options), bookmark);
  }

  CatalogEntry with(FileStamp newStamp, Bookmark newBookmark) {
    return new CatalogEntry(id, name, newStamp, options, newBookmark);
  }

  /** The fields, separated by spaces; the name comes last and so needs no escapes. */
  public String encode() {
    TextLayout format = bookmark.format();
    String overlong = bookmark.overlong().stream().map(String::valueOf).collect(joining(","));
    String failure = bookmark.failure();
    return Stream.of(
            VERSION + options.stripAnsi(),
            options.forceText(),
            format.stripAnsi(),
            RESUMABLE,
            bookmark.misread(),
            failure == null ? ABSENT : URLEncoder.encode(failure, UTF_8),
            id,
            stamp.value(),
            options.encoding(),
            format.charset().name(),
            format.guessed(),
            format.layout().name(),
            bookmark.head(),
            bookmark.bytes(),
            bookmark.checksum(),
            bookmark.finishedLines(),
            bookmark.unfinished(),
            false,
            overlong.isEmpty() ? ABSENT : overlong,
            name)
        .map(String::valueOf)
        .collect(joining(" "));
  }

  /**
   * Reads an entry of any release. If that release read the file otherwise than this one would, the
   * entry loses its stamp and checksum: its lines are searched until the file is next read.
   */
  public static CatalogEntry decode(String encoded) {
    String whole = encoded.startsWith(VERSION) ? encoded : LAYOUT_1_DEFAULTS + encoded;
    String[] fields = whole.substring(VERSION.length()).split(" ", FIELDS);
    ReadOptions options =
        new ReadOptions(
            Encoding.parse(fields[8]), parseBoolean(fields[0]), parseBoolean(fields[1]));
    TextLayout format =
        new TextLayout(
            Charset.forName(fields[9]),
            parseBoolean(fields[10]),
            Layout.valueOf(fields[11]),
            parseBoolean(fields[2]));
    // Releases before 0.4 set field 17 if they guessed at a line's encoding, and gave every archive
    // a guessed format.
    boolean outdated =
        !fields[3].equals(RESUMABLE)
            || parseBoolean(fields[17])
            || (format.layout() == Layout.ARCHIVE && format.guessed());
    Bookmark bookmark =
        new Bookmark(
            format,
            /* head= */ parseLong(fields[12]),
            /* bytes= */ parseLong(fields[13]),
            /* checksum= */ outdated ? Bookmark.NO_CHECKSUM : parseLong(fields[14]),
            /* finishedLines= */ parseLong(fields[15]),
            /* unfinished= */ parseBoolean(fields[16]),
            /* overlong= */ numbers(fields[18]),
            /* misread= */ parseLong(fields[4]),
            fields[5].equals(ABSENT) ? null : URLDecoder.decode(fields[5], UTF_8));
    FileStamp stamp = outdated ? FileStamp.NONE : new FileStamp(fields[7]);
    return new CatalogEntry(parseLong(fields[6]), fields[19], stamp, options, bookmark);
  }

  private static List<Long> numbers(String field) {
    return field.equals(ABSENT)
        ? List.of()
        : Stream.of(field.split(",", -1)).map(Long::valueOf).toList();
  }
}
