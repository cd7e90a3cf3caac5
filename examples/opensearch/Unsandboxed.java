import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.opensearch.common.logging.LogConfigurator;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.io.IOUtils;
import org.opensearch.env.Environment;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;

/**
 * Starts OpenSearch 2 on Java 24 or later. Its own launcher cannot, as it installs a security
 * manager, which those versions of Java no longer have. For {@code node.sh}, not for production.
 */
public final class Unsandboxed {
  private Unsandboxed() {}

  /** Takes settings in the form {@code -Ename=value}. */
  public static void main(String[] args) throws Exception {
    Map<String, String> settings = new HashMap<>();
    settings.put("path.home", System.getProperty("opensearch.path.home"));
    for (String arg : args) {
      String[] setting = arg.substring("-E".length()).split("=", 2);
      settings.put(setting[0], setting[1]);
    }
    Path config = Path.of(System.getProperty("opensearch.path.conf"));
    Environment environment =
        InternalSettingsPreparer.prepareEnvironment(Settings.EMPTY, settings, config, () -> "node");
    LogConfigurator.registerErrorListener();
    LogConfigurator.configure(environment);
    Node node = new Node(environment);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> IOUtils.closeWhileHandlingException(node)));
    node.start();
    new CountDownLatch(1).await();
  }
}
