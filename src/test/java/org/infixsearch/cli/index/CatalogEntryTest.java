package org.infixsearch.cli.index;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Omissions;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.input.TextLayout;
import org.junit.jupiter.api.Test;

class CatalogEntryTest {
  /** Users' indexes hold such entries, so every later release must read this text. */
  @Test
  void anEntryOfLayoutTwoIsRead() {
    String stored =
        "v2 true false true OTHER_WIDTH 5 cut+short 7 1/2/3/4 auto UTF-16LE false LF"
            + " 11 12 -13 14 true false 2,3 my logs/a.log";
    Bookmark bookmark =
        new Bookmark(
            new TextLayout(UTF_16LE, false, TextLayout.Layout.LF, true),
            11,
            12,
            -13,
            14,
            true,
            false,
            Bookmark.Resumption.OTHER_WIDTH,
            new Omissions(List.of(2L, 3L), 5, "cut short"));
    CatalogEntry entry =
        new CatalogEntry(
            7,
            "my logs/a.log",
            new FileStamp("1/2/3/4"),
            new ReadOptions(Encoding.AUTO, true, false),
            bookmark);
    assertEquals(entry, CatalogEntry.decode(stored));
    assertEquals(stored, entry.encode());
  }
}
