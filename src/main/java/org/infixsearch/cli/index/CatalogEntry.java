package org.infixsearch.cli.index;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.TextLayout;
import org.jspecify.annotations.Nullable;

/**
 * What the index remembers of one input.
 *
 * @param id labels its lines in the index, and stays with them when the file is renamed
 * @param name as the user wrote it when it was last read
 * @param stamp the file's stamp if it was read to its end, else {@code FileStamp.NONE}
 * @param encoding as last requested for it
 * @lucene.internal
 */
public record CatalogEntry(
    long id, String name, FileStamp stamp, Encoding encoding, Bookmark bookmark) {
  private static final int FIELDS = 14;

  /** Whether the index has exactly the lines that reading the input now would give. */
  public boolean isCurrent(Input input, @Nullable Encoding requested) {
    return stamp.vouchesFor(input.stamp())
        && encoding.equals(Objects.requireNonNullElse(requested, encoding));
  }

  /** The fields, separated by spaces; the name comes last and so needs no escapes. */
  public String encode() {
    StringJoiner overlong = new StringJoiner(",").setEmptyValue("-");
    bookmark.overlong().forEach(line -> overlong.add(line.toString()));
    StringJoiner fields = new StringJoiner(" ");
    List.<Object>of(
            id,
            stamp.value(),
            encoding,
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
    String[] fields = encoded.split(" ", FIELDS);
    List<Long> overlong = new ArrayList<>();
    if (!fields[12].equals("-")) {
      for (String line : fields[12].split(",", -1)) {
        overlong.add(Long.valueOf(line));
      }
    }
    TextLayout format =
        new TextLayout(
            Charset.forName(fields[3]),
            Boolean.parseBoolean(fields[4]),
            TextLayout.Layout.valueOf(fields[5]));
    Bookmark bookmark =
        new Bookmark(
            format,
            Long.parseLong(fields[6]),
            Long.parseLong(fields[7]),
            Long.parseLong(fields[8]),
            Long.parseLong(fields[9]),
            Boolean.parseBoolean(fields[10]),
            Boolean.parseBoolean(fields[11]),
            List.copyOf(overlong));
    return new CatalogEntry(
        Long.parseLong(fields[0]),
        fields[13],
        new FileStamp(fields[1]),
        Encoding.parse(fields[2]),
        bookmark);
  }
}
