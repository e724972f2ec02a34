package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.storage.CommittedBlock;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void itsTransfersGoToAChainOfItsOwn() {
    List<CommittedBlock> seen = new CopyOnWriteArrayList<>();
    try (Node node = Node.start(WarmUp.SCRATCH, seen::add)) {
      assertThat(node.warmUp().join()).as("two a round").isEqualTo(68);
      assertThat(node.chain().latest().version()).isZero();
      assertThat(seen).isEmpty();
    }
  }
}
