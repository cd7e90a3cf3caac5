package org.infixsearch.bench.trial;

import java.util.List;
import java.util.stream.Stream;

/**
 * How the JVMs that are measured are started.
 *
 * @param heap as for {@code -Xmx}
 * @param userFlags in which <code>{engine}</code> stands for the engine's name
 */
public record Jvm(String heap, List<String> userFlags) {
  /** Returns all flags but the heap's size, the user's last so that they win. */
  public List<String> flags(Engine engine) {
    // No search should pay for the heap's page faults. Lucene decodes postings with vectors.
    return Stream.concat(
            Stream.of("-XX:+AlwaysPreTouch", "--add-modules=jdk.incubator.vector"),
            userFlags.stream().map(flag -> flag.replace("{engine}", engine.toString())))
        .toList();
  }
}
