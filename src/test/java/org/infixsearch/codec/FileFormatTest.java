package org.infixsearch.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.junit.jupiter.api.Test;

class FileFormatTest {
  @Test
  void theTinyIndexInTheManualIsWhatIsWritten() throws IOException {
    String spelledOut =
        Files.readAllLines(Path.of("docs/file-format.md")).stream()
            .filter(line -> line.matches("[0-9a-f]{2}( [0-9a-f]{2})*   .*"))
            .map(line -> line.substring(0, line.indexOf("   ")))
            .collect(Collectors.joining(" "));

    IndexWriterConfig config = new IndexWriterConfig().setUseCompoundFile(false);
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (String value : List.of("banana", "nab", "banana")) {
          writer.addDocument(List.of(new SubstringField("message", value)));
        }
      }
      try (IndexInput in = directory.openInput("_0_Infix1_0.ifd", IOContext.DEFAULT)) {
        CodecUtil.readIndexHeader(in);
        byte[] body =
            new byte[(int) (in.length() - in.getFilePointer()) - CodecUtil.footerLength()];
        in.readBytes(body, 0, body.length);
        assertEquals(spelledOut, HexFormat.ofDelimiter(" ").formatHex(body));
      }
    }
  }
}
