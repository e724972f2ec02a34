package dev.treadmill.consensus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MempoolTest {
  private static final Ed25519Key ALICE = Ed25519Key.wellKnown("alice");
  private static final Ed25519Key BOB = Ed25519Key.wellKnown("bob");
  private static final long EXPIRY = 1000;

  private final Mempool mempool = new Mempool(new Mempool.Capacity(4, 1 << 20));

  @Test
  void theBestPriceGoesFirstButNeverBeforeAnEarlierSequenceNumber() {
    SignedTransaction cheap = add(ALICE, 0, 100).transaction();
    SignedTransaction dear = add(ALICE, 1, 900).transaction();
    SignedTransaction middling = add(BOB, 0, 500).transaction();

    assertThat(drain()).containsExactly(middling, cheap, dear);
  }

  @Test
  void aGapWaitsUntilItIsFilled() {
    SignedTransaction later = add(ALICE, 1, 100).transaction();
    assertThat(mempool.best()).isEmpty();
    assertThat(mempool.nextSequenceNumber(ALICE.address(), 0)).isZero();

    SignedTransaction first = add(ALICE, 0, 100).transaction();

    assertThat(mempool.nextSequenceNumber(ALICE.address(), 0)).isEqualTo(2);
    assertThat(drain()).containsExactly(first, later);
  }

  @Test
  void resubmittingChangesNothing() {
    assertThat(add(ALICE, 0, 100)).isSameAs(add(ALICE, 0, 100));
    assertThat(mempool.all()).hasSize(1);
  }

  @Test
  void onlyAHigherPriceReplaces() {
    PendingTransaction first = add(ALICE, 0, 200);
    assertThatThrownBy(() -> add(ALICE, 0, 100)).hasMessageContaining("already in mempool with a");

    PendingTransaction better = add(ALICE, 0, 300);

    assertThatThrownBy(first.committed()::join).hasMessageContaining("replaced it");
    assertThat(drain()).containsExactly(better.transaction());
  }

  @Test
  void anExpiredTransactionLeaves() {
    PendingTransaction pending = add(ALICE, 5, 100);
    mempool.dropExpired(EXPIRY - 1);
    assertThat(mempool.isEmpty()).isFalse();

    mempool.dropExpired(EXPIRY);

    assertThat(mempool.isEmpty()).isTrue();
    assertThatThrownBy(pending.committed()::join).hasMessageContaining("TRANSACTION_EXPIRED");
  }

  @Test
  void whenFullItEvictsWhatWaitsAndRefusesTheRest() {
    PendingTransaction waiting = add(BOB, 9, 100);
    IntStream.range(0, 3).forEach(i -> add(ALICE, i, 100));
    assertThatThrownBy(() -> add(BOB, 8, 100)).hasMessageContaining("Mempool is full");

    add(ALICE, 3, 100);

    assertThat(waiting.committed()).isCompletedExceptionally();
    assertThatThrownBy(() -> add(ALICE, 4, 100)).hasMessageContaining("Mempool is full");
    assertThat(drain()).hasSize(4);
  }

  private PendingTransaction add(Ed25519Key key, long sequenceNumber, long price) {
    Payload payload = Payload.of(EntryFunction.of("0x1::m::f"));
    return mempool.add(
        new RawTransaction(key.address(), sequenceNumber, payload, 1000, price, EXPIRY, 4)
            .sign(key),
        0);
  }

  private List<SignedTransaction> drain() {
    List<SignedTransaction> order = new ArrayList<>();
    for (var best = mempool.best(); best.isPresent(); best = mempool.best()) {
      mempool.include(best.get());
      order.add(best.get().transaction());
    }
    return order;
  }
}
