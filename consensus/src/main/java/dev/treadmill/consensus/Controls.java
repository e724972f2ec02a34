package dev.treadmill.consensus;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.genesis.ForkGenesis;
import dev.treadmill.storage.ClockSetting;
import dev.treadmill.storage.Dump;
import dev.treadmill.storage.DumpInbox;
import dev.treadmill.storage.DumpWriter;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.Snapshot;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What a real network would never allow: going back, moving time, editing state and acting as
 * anyone. Each control runs on the validator's thread, between blocks. One that is given something
 * it cannot do fails with an {@link IllegalArgumentException}, and changes nothing.
 */
public final class Controls {
  public static final int MAX_BLOCKS_AT_ONCE = 10_000;
  public static final int LISTED_SNAPSHOTS = 100;

  /**
   * How the controls stand.
   *
   * @param snapshots the newest that can be reverted to, by id and newest first
   */
  public record Status(
      MiningMode mining,
      boolean frozen,
      Map<Long, Snapshot> snapshots,
      List<Address> impersonated) {}

  private final ChainClock clock;
  private final Ledger ledger;
  private final Mempool mempool;
  private final BlockProducer producer;
  private final Validator validator;
  private final Rehearsals rehearsals;
  private final Set<Address> impersonated;
  private final List<Consumer<BlockHeader>> revertListeners = new CopyOnWriteArrayList<>();

  Controls(
      ChainClock clock,
      Ledger ledger,
      Mempool mempool,
      BlockProducer producer,
      Validator validator,
      Rehearsals rehearsals,
      Set<Address> impersonated) {
    this.clock = clock;
    this.ledger = ledger;
    this.mempool = mempool;
    this.producer = producer;
    this.validator = validator;
    this.rehearsals = rehearsals;
    this.impersonated = impersonated;
  }

  public CompletableFuture<Status> status() {
    return validator.run(
        () ->
            new Status(
                validator.mode(),
                clock.isFrozen(),
                ledger.snapshots(LISTED_SNAPSHOTS),
                impersonated.stream().sorted().toList()));
  }

  /** Returns the id. A snapshot outlives restarts, and lasts for as long as its block does. */
  public CompletableFuture<Long> snapshot() {
    return validator.run(
        () -> {
          List<SignedTransaction> pending =
              mempool.all().stream().map(PendingTransaction::transaction).toList();
          return ledger.save(
              new Snapshot(
                  ledger.latest().head(),
                  clock.setting(),
                  pending,
                  Optional.of(clock.nowMicros())));
        });
  }

  /** Returns the block that is now the last. */
  public CompletableFuture<BlockHeader> revert(long id) {
    return validator.run(
        () -> {
          if (id < 1 || id > ledger.snapshotsTaken()) {
            throw new IllegalArgumentException(
                "There is no snapshot " + Long.toUnsignedString(id) + ".");
          }
          Supplier<RuntimeException> gone =
              () ->
                  new IllegalArgumentException(
                      "Snapshot "
                          + id
                          + " is gone: the chain has since been taken back beyond it, or pruned.");
          Snapshot snapshot = ledger.snapshot(id).orElseThrow(gone);
          Block head = ledger.latest().block(snapshot.head().height()).orElseThrow(gone);
          boolean frozen = snapshot.clock().frozenMicros().isPresent();
          rollBackTo(
              head,
              snapshot
                  .timeMicros()
                  .map(time -> clock.settingFor(time, frozen))
                  .orElse(snapshot.clock()));
          snapshot.pending().forEach(this::readmit);
          return head.header();
        });
  }

  /** Goes back to genesis, with the clock as a new chain would have it. */
  public CompletableFuture<BlockHeader> reset() {
    return validator.run(
        () -> {
          Block genesis =
              ledger
                  .latest()
                  .block(ledger.latest().shape().origin().height())
                  .orElseThrow(
                      () ->
                          new IllegalArgumentException(
                              "Genesis has been pruned. Start with --force-restart."));
          long start = genesis.header().timestampMicros();
          rollBackTo(genesis, start == 0 ? ClockSetting.WALL : clock.settingFor(start, false));
          return genesis.header();
        });
  }

  /** Begins a fork again, from another version of its network. */
  public CompletableFuture<BlockHeader> refork(ForkGenesis.Start start) {
    return validator.run(
        () -> {
          Chain.begin(ledger, start, clock.wall());
          afterRollback(ledger.latest().head());
          return ledger.latest().head();
        });
  }

  void onRevert(Consumer<BlockHeader> listener) {
    revertListeners.add(listener);
  }

  /** Makes blocks in any mining mode, with what is ready or else empty. Returns the last. */
  public CompletableFuture<BlockHeader> mine(long blocks) {
    if (blocks < 1 || blocks > MAX_BLOCKS_AT_ONCE) {
      throw new IllegalArgumentException("Mine 1 to " + MAX_BLOCKS_AT_ONCE + " blocks at a time.");
    }
    return validator.run(
        () -> {
          for (long made = 0; made < blocks; made++) {
            producer.produce(true);
          }
          return ledger.latest().head();
        });
  }

  public CompletableFuture<MiningMode> setMining(MiningMode mode) {
    return validator.run(
        () -> {
          validator.setMode(mode);
          return mode;
        });
  }

  /**
   * Moves the clock to where {@code target} says, given the present. With instant mining an empty
   * block records that, so that the stored time agrees. Returns the new time.
   *
   * @param frozen whether the clock is to stand there; if empty, it goes on as it did
   */
  public CompletableFuture<Long> moveTime(
      java.util.function.LongUnaryOperator target, Optional<Boolean> frozen) {
    return validator.run(
        () -> {
          long micros = target.applyAsLong(clock.nowMicros());
          clock.moveTo(micros, frozen.orElse(clock.isFrozen()));
          if (validator.mode() instanceof MiningMode.Instant) {
            producer.produce(true);
          }
          return micros;
        });
  }

  /** Commits an edit as a transaction in a block of its own, so that history and proofs hold. */
  public CompletableFuture<CommittedTransaction> edit(String purpose, Consumer<DirectWrites> edit) {
    return rehearsals.before(() -> producer.rehearse(edit), () -> commitEdit(purpose, edit));
  }

  private CompletableFuture<CommittedTransaction> commitEdit(
      String purpose, Consumer<DirectWrites> edit) {
    return validator.run(
        () -> {
          CommittedTransaction committed = producer.produceEdit(purpose, edit);
          StateView state = ledger.latest().state();
          mempool.realign(sender -> FrameworkState.account(state, sender).sequenceNumber());
          return committed;
        });
  }

  /**
   * Lets transactions act for the account whatever their signature. Returns whether that changed.
   */
  public CompletableFuture<Boolean> impersonate(Address account, boolean on) {
    return validator.run(() -> on ? impersonated.add(account) : impersonated.remove(account));
  }

  /** Returns whether it was pending. */
  public CompletableFuture<Boolean> drop(Hash hash) {
    return validator.run(
        () -> {
          Optional<PendingTransaction> pending = mempool.find(hash);
          pending.ifPresent(
              found -> mempool.drop(found, ChainException.dropped("That was asked for.")));
          return pending.isPresent();
        });
  }

  /** The dump is made on the caller's thread, and holds up nothing. */
  public DumpWriter dump(Map<String, String> genesis) {
    return new DumpWriter(ledger.latest(), genesis, clock.setting());
  }

  /** Replaces the chain by a dump that has been checked. Returns its last block. */
  public CompletableFuture<BlockHeader> load(Dump dump, DumpInbox inbox, Dump.Progress progress) {
    return validator.run(
        () -> {
          if (ledger.latest().shape().isFork()) {
            throw new IllegalArgumentException(
                "A fork cannot be replaced by a dump. Start another node with --load-state.");
          }
          ledger.requireReplaceable();
          Dump committed = inbox.commit(dump);
          committed.loadInto(ledger, Chain.VALIDATOR_KEY, progress);
          inbox.discard(committed.file());
          afterRollback(ledger.latest().block(0).orElseThrow().header());
          return ledger.latest().head();
        });
  }

  private void rollBackTo(Block head, ClockSetting setting) {
    ledger.rollBackTo(head, setting);
    afterRollback(head.header());
  }

  private void afterRollback(BlockHeader kept) {
    clock.reload();
    mempool.clear(ChainException.dropped("The chain was reverted."));
    revertListeners.forEach(listener -> listener.accept(kept));
  }

  /**
   * It was admitted on this very state before. If it has expired since, the next sweep sees to it.
   */
  private void readmit(SignedTransaction transaction) {
    mempool
        .add(
            transaction,
            FrameworkState.account(ledger.latest().state(), transaction.sender()).sequenceNumber())
        .recheckSignatures();
  }
}
