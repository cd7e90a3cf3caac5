package org.infixsearch.opensearch.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opensearch.core.index.shard.ShardId;

class TreeSchedulerTest {
  @ParameterizedTest
  @CsvSource({
    "-1, merge merge show",
    "0, merge merge merge show",
    "1, merge merge merge merge show",
    "2, merge merge show merge merge show"
  })
  void aStepThatFailsIsTakenAgain(int failing, String expected) {
    List<String> calls = new ArrayList<>();
    TreeScheduler scheduler = new TreeScheduler();
    scheduler
        .watch(new ShardId("index", "uuid", 0))
        .start(
            new TreeScheduler.Shard() {
              @Override
              public boolean merge() {
                call("merge");
                return false;
              }

              @Override
              public void showMerges() {
                call("show");
              }

              private void call(String name) {
                calls.add(name);
                if (calls.size() - 1 == failing) {
                  throw new IllegalStateException("the engine is being replaced");
                }
              }
            });
    for (int poll = 0; poll < 10; poll++) {
      scheduler.poll(Runnable::run);
    }
    assertEquals(expected, String.join(" ", calls));
  }
}
