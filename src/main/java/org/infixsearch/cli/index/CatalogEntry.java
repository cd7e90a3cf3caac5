package org.infixsearch.cli.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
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

  private static final int FIELDS = 21;
  private static final String ABSENT = "-";

  /** Whether an earlier release read the file, which may have skipped or misread it. */
  public boolean isOutdated() {
    return bookmark.resumption() == Bookmark.Resumption.LAYOUT_1;
  }

  /** Whether reading the same bytes with these options would give the same lines. */
  boolean suits(ReadOptions wanted) {
    boolean forced = bookmark.format().layout() == TextLayout.Layout.FORCED;
    return !isOutdated()
        && options.encoding().equals(wanted.encoding())
        && options.stripAnsi() == wanted.stripAnsi()
        && (wanted.forceText() ? !bookmark.binary() : !forced);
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
    String[] fields = whole.split(" ", FIELDS);
    List<Long> overlong = new ArrayList<>();
    if (!fields[19].equals(ABSENT)) {
      for (String line : fields[19].split(",", -1)) {
        overlong.add(Long.valueOf(line));
      }
    }
    Omissions omissions =
        new Omissions(
            List.copyOf(overlong),
            Long.parseLong(fields[5]),
            fields[6].equals(ABSENT) ? null : URLDecoder.decode(fields[6], UTF_8));
    TextLayout format =
        new TextLayout(
            Charset.forName(fields[10]),
            Boolean.parseBoolean(fields[11]),
            TextLayout.Layout.valueOf(fields[12]),
            Boolean.parseBoolean(fields[3]));
    Bookmark bookmark =
        new Bookmark(
            format,
            Long.parseLong(fields[13]),
            Long.parseLong(fields[14]),
            Long.parseLong(fields[15]),
            Long.parseLong(fields[16]),
            Boolean.parseBoolean(fields[17]),
            Boolean.parseBoolean(fields[18]),
            Bookmark.Resumption.valueOf(fields[4]),
            omissions);
    ReadOptions options =
        new ReadOptions(
            Encoding.parse(fields[9]),
            Boolean.parseBoolean(fields[1]),
            Boolean.parseBoolean(fields[2]));
    return new CatalogEntry(
        Long.parseLong(fields[7]), fields[20], new FileStamp(fields[8]), options, bookmark);
  }
}
