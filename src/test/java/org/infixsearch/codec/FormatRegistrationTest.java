package org.infixsearch.codec;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.lucene90.Lucene90DocValuesFormat;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringStats;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Runs a small program in class loaders that have their own Lucene, and their own services. */
public class FormatRegistrationTest {
  private static final String OURS = SubstringDocValuesFormat.class.getName();
  private static final String LUCENES = Lucene90DocValuesFormat.class.getName();
  private static final String DEFAULT_CODEC = Codec.getDefault().getClass().getName();
  private static final String LOADING_FORMAT = FormatThatWraps.class.getName();

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aJarWithMergedServicesWorks() throws Exception {
    assertEquals(1L, run(fatJar(List.of(LUCENES, OURS), List.of(DEFAULT_CODEC)), Indexing.class));
  }

  @Test
  public void wrapFailsIfOurServiceIsLost() throws Exception {
    assertNamesTheCure("Infix1", fatJar(List.of(LUCENES), List.of(DEFAULT_CODEC)), Wrapping.class);
  }

  @Test
  public void wrapFailsIfLucenesServiceIsLost() throws Exception {
    assertNamesTheCure("its own", fatJar(List.of(OURS), List.of(DEFAULT_CODEC)), Wrapping.class);
  }

  @Test
  public void aCodecMayWrapWhileLuceneLoadsCodecs() throws Exception {
    List<String> codecs = List.of(CodecThatWraps.class.getName(), DEFAULT_CODEC);
    assertEquals(1L, run(fatJar(List.of(LUCENES, OURS), codecs), Indexing.class));
  }

  @Test
  public void aFormatMayWrapWhileLuceneLoadsFormats() throws Exception {
    List<String> formats = List.of(LOADING_FORMAT, LUCENES, OURS);
    assertEquals(1L, run(fatJar(formats, List.of(DEFAULT_CODEC)), IndexingWithEarlyCodec.class));
  }

  @Test
  public void wrapFailsEvenWhileLuceneLoadsFormats() throws Exception {
    URLClassLoader jar = fatJar(List.of(LOADING_FORMAT, LUCENES), List.of(DEFAULT_CODEC));
    Throwable failure =
        assertThrows(ServiceConfigurationError.class, () -> run(jar, IndexingWithEarlyCodec.class));
    assertTrue(failure.getCause().getMessage().contains("ServicesResourceTransformer"));
  }

  @Test
  public void aPluginMayWrapBeforeOrAfterItsHostLoadsItsServices() throws Exception {
    for (Class<?> program : List.of(WrappingBeforeReload.class, WrappingAfterReload.class)) {
      try (URLClassLoader host =
          new URLClassLoader(locations(Codec.class), ClassLoader.getPlatformClassLoader())) {
        URL[] plugin = locations(SubstringCodec.class, Indexing.class);
        assertEquals(1L, run(new URLClassLoader(plugin, host), program));
      }
    }
  }

  private static void assertNamesTheCure(String lost, URLClassLoader jar, Class<?> program) {
    String message =
        assertThrows(IllegalStateException.class, () -> run(jar, program)).getMessage();
    assertTrue(message, message.contains(lost) && message.contains("ServicesResourceTransformer"));
  }

  /** Returns a loader of Lucene, Infix and this test, which lists just these formats and codecs. */
  private URLClassLoader fatJar(List<String> formats, List<String> codecs) throws IOException {
    Map<String, URL> services =
        Map.of(
            "META-INF/services/" + DocValuesFormat.class.getName(), serviceFile(formats),
            "META-INF/services/" + Codec.class.getName(), serviceFile(codecs));
    URL[] classes = locations(Codec.class, SubstringCodec.class, Indexing.class);
    return new URLClassLoader(classes, ClassLoader.getPlatformClassLoader()) {
      @Override
      public Enumeration<URL> findResources(String name) throws IOException {
        return services.containsKey(name)
            ? Collections.enumeration(List.of(services.get(name)))
            : super.findResources(name);
      }
    };
  }

  private URL serviceFile(List<String> classNames) throws IOException {
    Path file = Files.write(folder.newFile().toPath(), classNames);
    return file.toUri().toURL();
  }

  private static URL[] locations(Class<?>... classes) {
    return Stream.of(classes)
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
        .toArray(URL[]::new);
  }

  private static Object run(URLClassLoader loader, Class<?> program) throws Exception {
    try (loader) {
      return ((Callable<?>) loader.loadClass(program.getName()).getConstructor().newInstance())
          .call();
    }
  }

  /** Only wraps a codec. */
  public static class Wrapping implements Callable<Codec> {
    @Override
    public Codec call() {
      return SubstringCodec.wrap(Codec.getDefault());
    }
  }

  /** Writes a document, opens the index, and counts its trees. */
  public static class Indexing implements Callable<Long> {
    Codec codec() {
      return SubstringCodec.wrap(Codec.getDefault());
    }

    @Override
    public Long call() throws IOException {
      IndexWriterConfig config = new IndexWriterConfig().setCodec(codec());
      try (Directory directory = new ByteBuffersDirectory()) {
        try (IndexWriter writer = new IndexWriter(directory, config)) {
          writer.addDocument(List.of(new SubstringField("f", "text")));
        }
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          return (long) SubstringStats.of(reader, "f").trees();
        }
      }
    }
  }

  /** Does first what OpenSearch does for a plugin. */
  public static class WrappingAfterReload extends Indexing {
    @Override
    Codec codec() {
      DocValuesFormat.reloadDocValuesFormats(getClass().getClassLoader());
      return super.codec();
    }
  }

  /** Wraps before Lucene has heard of the plugin's services. */
  public static class WrappingBeforeReload extends Indexing {
    @Override
    Codec codec() {
      Codec codec = super.codec();
      DocValuesFormat.reloadDocValuesFormats(getClass().getClassLoader());
      return codec;
    }
  }

  /** Writes with the codec that was wrapped while Lucene loaded its formats. */
  public static class IndexingWithEarlyCodec extends Indexing {
    @Override
    Codec codec() {
      return ((FormatThatWraps) DocValuesFormat.forName("Wraps")).codec;
    }
  }

  /** A service that wraps a codec of Lucene's, which it cannot ask Lucene for yet. */
  public static class CodecThatWraps extends FilterCodec {
    public CodecThatWraps() {
      super("Wraps", SubstringCodec.wrap(otherCodec()));
    }

    private static Codec otherCodec() {
      return ServiceLoader.load(Codec.class, Codec.class.getClassLoader()).stream()
          .filter(provider -> provider.type() != CodecThatWraps.class)
          .findFirst()
          .orElseThrow()
          .get();
    }
  }

  /** A service that wraps a codec while Lucene cannot say which formats it has. */
  public static class FormatThatWraps extends DocValuesFormat {
    final Codec codec = SubstringCodec.wrap(Codec.getDefault());

    public FormatThatWraps() {
      super("Wraps");
    }

    @Override
    public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
      return codec.docValuesFormat().fieldsConsumer(state);
    }

    @Override
    public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
      return codec.docValuesFormat().fieldsProducer(state);
    }
  }
}
