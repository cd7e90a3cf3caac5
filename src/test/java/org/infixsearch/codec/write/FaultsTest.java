package org.infixsearch.codec.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.util.IOConsumer;
import org.infixsearch.SubstringCodec;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/**
 * A fault at any point of a flush or a merge loses no commit, leaks no file and gives the memory
 * back. {@link MockDirectoryWrapper} looks for open and unreferenced files when it is closed.
 */
public class FaultsTest extends SubstringTestCase {
  private final List<Map<Integer, List<String>>> batches = new ArrayList<>();

  /** Does something at the chosen one of the I/O calls that our codec makes. */
  private static final class Fault extends MockDirectoryWrapper.Failure {
    private final int chosen;
    private final IOConsumer<MockDirectoryWrapper> action;
    private int calls;

    Fault(int chosen, IOConsumer<MockDirectoryWrapper> action) {
      this.chosen = chosen;
      this.action = action;
    }

    @Override
    public void eval(MockDirectoryWrapper directory) throws IOException {
      if (doFail && calls <= chosen && isCalledByCodec() && calls++ == chosen) {
        action.accept(directory);
      }
    }

    private static boolean isCalledByCodec() {
      return StackWalker.getInstance()
          .walk(
              frames ->
                  frames
                      .limit(20)
                      .map(StackWalker.StackFrame::getClassName)
                      .filter(name -> !name.startsWith(FaultsTest.class.getName()))
                      .anyMatch(name -> name.startsWith("org.infixsearch.codec.")));
    }
  }

  @Override
  public void setUp() throws Exception {
    super.setUp();
    batches.add(model(Texts.LOGS, 0, 20));
    batches.add(model(Texts.LOGS, 20, 20));
    batches.add(model(Texts.LOGS, 40, 20));
    // Under the smallest budget, the first makes a full tree and the second is scanned.
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    for (int id = 0; id < 5; id++) {
      batches.get(0).put(id, List.of(Texts.LOGS.value(random()).repeat(80) + id));
    }
    batches.get(1).put(30, List.of("oversize ".repeat(2000)));
  }

  public void testAnIoError() throws IOException {
    injectAnywhere(
        directory -> {
          throw new MockDirectoryWrapper.FakeIOException();
        });
  }

  public void testAFullDisk() throws IOException {
    injectAnywhere(directory -> directory.setMaxSizeInBytes(1));
  }

  public void testACrash() throws IOException {
    injectAnywhere(
        directory -> {
          directory.crash();
          throw new MockDirectoryWrapper.FakeIOException();
        });
  }

  private void injectAnywhere(IOConsumer<MockDirectoryWrapper> action) throws IOException {
    Fault never = new Fault(Integer.MAX_VALUE, action);
    assertFalse(fails(never));
    int failures = 0;
    for (int i = atLeast(8); i > 0; i--) {
      failures += fails(new Fault(random().nextInt(never.calls), action)) ? 1 : 0;
    }
    assertTrue(failures > 0);
  }

  /** Commits each batch and then a merge, until the fault strikes; then checks what is left. */
  private boolean fails(Fault fault) throws IOException {
    try (var directory = new MockDirectoryWrapper(forkRandom(), new ByteBuffersDirectory())) {
      directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
      directory.setAssertNoUnrefencedFilesOnClose(true);
      directory.failOn(fault);
      Map<Integer, List<String>> committed = new TreeMap<>();
      IndexWriter writer = new IndexWriter(directory, steadyConfig());
      writer.commit();
      boolean failed = false;
      fault.setDoFail();
      try {
        for (Map<Integer, List<String>> batch : batches) {
          addSegment(writer, batch);
          writer.commit();
          committed.putAll(batch);
        }
        writer.forceMerge(1);
        writer.commit();
      } catch (IOException e) {
        failed = true;
      }
      fault.clearDoFail();
      directory.clearCrash();
      directory.setMaxSizeInBytes(0);
      writer.rollback();
      assertEquals("bytes that builders still hold", 0, heldByBuilders());

      // Files that a dead process could not delete are the next writer's to clear away.
      try (IndexWriter next = new IndexWriter(directory, steadyConfig());
          DirectoryReader reader = DirectoryReader.open(next)) {
        snapshot(reader, committed).assertValues();
        snapshot(reader, committed).assertHits(Oracle.contains(FIELD, "INFO"));
      }
      return failed;
    }
  }
}
