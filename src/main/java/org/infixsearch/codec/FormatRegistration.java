package org.infixsearch.codec;

import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.apache.lucene.codecs.DocValuesFormat;

/**
 * Refuses to write what could not be read. A writer is handed its formats, but a reader looks them
 * up by name among Java's services, which a fat jar loses if it keeps only one of the files that
 * list them.
 */
final class FormatRegistration {
  private FormatRegistration() {}

  /** Throws {@link IllegalStateException} if Lucene cannot find our format, or its own. */
  static void check() {
    Set<String> names = loadedFormats();
    if (names.contains(SubstringDocValuesFormat.NAME) && names.size() > 1) {
      return;
    }
    // Lucene may be loading its services now, or a host of plugins may name our class loader later.
    // So read the list that it will read, without making any of the services.
    List<? extends Class<?>> listed =
        ServiceLoader.load(DocValuesFormat.class, FormatRegistration.class.getClassLoader())
            .stream()
            .map(ServiceLoader.Provider::type)
            .toList();
    if (!listed.contains(SubstringDocValuesFormat.class)) {
      throw notFound("Infix's doc-values format, " + SubstringDocValuesFormat.NAME);
    }
    if (listed.size() == 1 && names.stream().allMatch(SubstringDocValuesFormat.NAME::equals)) {
      throw notFound("its own doc-values format");
    }
  }

  private static Set<String> loadedFormats() {
    try {
      return DocValuesFormat.availableDocValuesFormats();
    } catch (IllegalStateException stillLoading) {
      return Set.of();
    }
  }

  private static IllegalStateException notFound(String format) {
    return new IllegalStateException(
        "Lucene cannot find "
            + format
            + ", so an index written now could not be opened. A fat jar must merge the files"
            + " META-INF/services/"
            + DocValuesFormat.class.getName()
            + " of Infix and Lucene: use the ServicesResourceTransformer of Maven Shade, or"
            + " mergeServiceFiles() of Gradle Shadow");
  }
}
