package org.infixsearch.cli.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Omissions;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.input.TextLayout;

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

  private static final int FIELDS = 20;
  private static final String ABSENT = "-";

  /** Whether an earlier release read the file, which may have skipped or misread it. */
  public boolean isOutdated() {
    // The release that misread some archives gave their bookmarks another resumption than NEVER.
    return bookmark.archive()
        ? bookmark.resumption() != Bookmark.Resumption.NEVER
        : bookmark.resumption() == Bookmark.Resumption.LAYOUT_1;
  }

  /** Whether reading the same bytes with these options would give the same lines. */
  boolean suits(ReadOptions wanted) {
    boolean forced = bookmark.format().layout() == TextLayout.Layout.FORCED;
    return !isOutdated()
        && options.encoding().equals(wanted.encoding())
        && options.stripAnsi() == wanted.stripAnsi()
        && (wanted.forceText() ? !bookmark.binary() : !forced);
  }

  /** The entry of a file that is about to be read on from this one's bookmark, if it can be. */
  CatalogEntry continuedAs(String newName, ReadOptions wanted) {
    // A byte-order mark keeps the format the same, but the option decides if changes are followed.
    boolean sameEncoding = options.encoding().equals(wanted.encoding());
    return new CatalogEntry(
        id,
        newName,
        FileStamp.NONE,
        wanted,
        sameEncoding ? bookmark : bookmark.withoutResumption());
  }

  /** The fields, separated by spaces; the name comes last and so needs no escapes. */
  public String encode() {
    Omissions omissions = bookmark.omissions();
    StringJoiner overlong = new StringJoiner(",").setEmptyValue(ABSENT);
    omissions.overlong().forEach(line -> overlong.add(line.toString()));
    String failure = omissions.failure();
    StringJoiner fields = new StringJoiner(" ", VERSION, "");
    List.<Object>of(
            options.stripAnsi(),
            options.forceText(),
            bookmark.format().stripAnsi(),
            bookmark.resumption().name(),
            omissions.misread(),
            failure == null ? ABSENT : URLEncoder.encode(failure, UTF_8),
            id,
            stamp.value(),
            options.encoding(),
            bookmark.format().charset().name(),
            bookmark.format().guessed(),
            bookmark.format().layout().name(),
            bookmark.head(),
            bookmark.bytes(),
            bookmark.checksum(),
            bookmark.finishedLines(),
            bookmark.unfinished(),
            bookmark.guessed(),
            overlong,
            name)
        .forEach(field -> fields.add(field.toString()));
    return fields.toString();
  }

  public static CatalogEntry decode(String encoded) {
    String whole = encoded.startsWith(VERSION) ? encoded : LAYOUT_1_DEFAULTS + encoded;
    Iterator<String> fields =
        List.of(whole.substring(VERSION.length()).split(" ", FIELDS)).iterator();
    boolean stripAnsi = Boolean.parseBoolean(fields.next());
    boolean forceText = Boolean.parseBoolean(fields.next());
    boolean stripped = Boolean.parseBoolean(fields.next());
    Bookmark.Resumption resumption = Bookmark.Resumption.valueOf(fields.next());
    long misread = Long.parseLong(fields.next());
    String failure = fields.next();
    long id = Long.parseLong(fields.next());
    FileStamp stamp = new FileStamp(fields.next());
    ReadOptions options = new ReadOptions(Encoding.parse(fields.next()), stripAnsi, forceText);
    TextLayout format =
        new TextLayout(
            Charset.forName(fields.next()),
            Boolean.parseBoolean(fields.next()),
            TextLayout.Layout.valueOf(fields.next()),
            stripped);
    Bookmark bookmark =
        new Bookmark(
            format,
            /* head= */ Long.parseLong(fields.next()),
            /* bytes= */ Long.parseLong(fields.next()),
            /* checksum= */ Long.parseLong(fields.next()),
            /* finishedLines= */ Long.parseLong(fields.next()),
            /* unfinished= */ Boolean.parseBoolean(fields.next()),
            /* guessed= */ Boolean.parseBoolean(fields.next()),
            resumption,
            new Omissions(
                numbers(fields.next()),
                misread,
                failure.equals(ABSENT) ? null : URLDecoder.decode(failure, UTF_8)));
    return new CatalogEntry(id, fields.next(), stamp, options, bookmark);
  }

  private static List<Long> numbers(String field) {
    return field.equals(ABSENT)
        ? List.of()
        : Stream.of(field.split(",", -1)).map(Long::valueOf).toList();
  }
}
