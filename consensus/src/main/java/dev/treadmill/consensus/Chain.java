package dev.treadmill.consensus;

import dev.treadmill.execution.Executor;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.execution.MoveState;
import dev.treadmill.genesis.ForkGenesis;
import dev.treadmill.storage.ClockSetting;
import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.Dump;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.Repair;
import dev.treadmill.storage.Shape;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.HashForm;
import dev.treadmill.types.Times;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.state.WriteSet;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction.BlockMetadata;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running chain: its ledger, its clock and its one validator. Whoever starts it hands each of its
 * users a narrower interface.
 */
public final class Chain implements ChainFeed, Intake, AutoCloseable {
  /** A devnet has no secrets, and a fixed key keeps its blocks reproducible. */
  static final Ed25519Key VALIDATOR_KEY = Ed25519Key.wellKnown("treadmill validator");

  private static final Logger LOG = LoggerFactory.getLogger(Chain.class);
  private static final long OWN_MAX_GAS = 200_000;
  private static final long OWN_LIFETIME_SECONDS = 24 * 60 * 60;

  private final Ledger ledger;
  private final Executor executor;
  private final ChainId id;
  private final ChainClock clock;
  private final Mempool mempool;
  private final HeadState head;
  private final LatestModules modules;
  private final BlockProducer producer;
  private final Validator validator;
  private final Controls controls;
  private final Rehearsals rehearsals;
  private final Set<Address> impersonated = ConcurrentHashMap.newKeySet();
  private final List<Consumer<CommittedBlock>> listeners = new CopyOnWriteArrayList<>();

  private Chain(Ledger ledger, Executor executor, Clock wall, MiningMode mining) {
    this.ledger = ledger;
    this.executor = executor;
    this.id = FrameworkState.chainId(ledger.latest().state());
    this.clock = new ChainClock(wall, ledger);
    this.mempool = new Mempool(Mempool.Capacity.DEFAULT);
    this.head = new HeadState(ledger);
    this.modules = new LatestModules(ledger, executor);
    this.producer =
        new BlockProducer(
            ledger, head, executor, mempool, clock, impersonated::contains, this::announce);
    this.validator = new Validator(mempool, producer, clock, mining);
    this.rehearsals = new Rehearsals(ledger.latest().shape().isFork());
    this.controls =
        new Controls(clock, ledger, mempool, producer, validator, rehearsals, impersonated);
    controls.onRevert(kept -> head.forget());
  }

  /**
   * Writes block 0 into an empty ledger.
   *
   * @param timeMicros where the chain's clock starts, if not at the wall clock's time
   */
  public static void begin(
      Ledger ledger, ExecutedTransaction genesis, Optional<Long> timeMicros, Clock wall) {
    ChainClock clock = new ChainClock(wall, ledger);
    timeMicros.ifPresent(start -> ledger.setClock(clock.settingFor(start, false)));
    ledger.append(Hash.ZERO, timeMicros.orElse(0L), List.of(genesis), VALIDATOR_KEY);
  }

  /**
   * Checks a dump whole, so that loading it cannot fail halfway.
   *
   * @throws IllegalArgumentException with the cause
   */
  public static Dump checked(Dump dump, Path scratch, Dump.Progress progress) {
    dump.check(scratch, VALIDATOR_KEY, progress);
    return dump;
  }

  /** Replaces whatever the ledger holds by a fork's first block. */
  public static void begin(Ledger ledger, ForkGenesis.Start fork, Clock wall) {
    ClockSetting clock =
        fork.timeMicros()
            .map(start -> ClockSetting.running(start - Times.micros(wall.instant())))
            .orElse(ClockSetting.WALL);
    ledger.replace(
        clock,
        new Shape(HashForm.BARE, fork.origin()),
        () ->
            ledger.append(
                fork.blockId(),
                fork.timeMicros().orElse(0L),
                List.of(fork.transaction()),
                VALIDATOR_KEY));
  }

  /** Fills a ledger that no validator is writing to. */
  public static void begin(Ledger ledger, Dump dump, Dump.Progress progress) {
    dump.loadInto(ledger, VALIDATOR_KEY, progress);
  }

  /** Builds a damaged folder's ledger again. */
  public static Repair.Outcome repair(DataFolder folder, Dump.Progress progress) {
    return Repair.run(folder, VALIDATOR_KEY, progress);
  }

  /** Continues a ledger that has begun. The caller still owns the ledger. */
  public static Chain start(Ledger ledger, Executor executor, Clock wall, MiningMode mining) {
    Chain chain = new Chain(ledger, executor, wall, mining);
    chain.validator.start();
    return chain;
  }

  /** The key under which every block's signature verifies. */
  public static Bytes validatorPublicKey() {
    return VALIDATOR_KEY.publicKey();
  }

  static Address validatorAddress() {
    return VALIDATOR_KEY.address();
  }

  @Override
  public ChainId id() {
    return id;
  }

  @Override
  public ChainClock clock() {
    return clock;
  }

  @Override
  public Executor executor() {
    return executor;
  }

  public Controls controls() {
    return controls;
  }

  @Override
  public MiningMode mining() {
    return validator.mode();
  }

  @Override
  public LedgerView latest() {
    return ledger.latest();
  }

  @Override
  public MoveState modules() {
    return modules.get();
  }

  @Override
  public long gasPrice() {
    return Math.max(Executor.MIN_GAS_PRICE, executor.minGasPrice(modules()));
  }

  @Override
  public StateView present(LedgerView view) {
    return atPresent(view.state());
  }

  @Override
  public StateView nextBlockState(LedgerView view) {
    BlockMetadata metadata = BlockProducer.metadataAfter(view, clock.nextBlockMicros());
    Overlay state = new Overlay(view.state());
    producer.open(state, metadata);
    return state;
  }

  @Override
  public CompletableFuture<PendingTransaction> submit(SignedTransaction transaction) {
    AtomicBoolean excused = new AtomicBoolean();
    Predicate<Address> excuse =
        signer -> {
          boolean passes = impersonated.contains(signer);
          excused.compareAndSet(false, passes);
          return passes;
        };
    try {
      validator.approach(() -> transaction.verifySignatures(excuse));
    } catch (StatusException refusal) {
      return CompletableFuture.failedFuture(refusal);
    }
    return offer(
        () -> transaction,
        () -> {
          PendingTransaction pending = admit(transaction);
          if (excused.get()) {
            pending.recheckSignatures();
          }
          return pending;
        });
  }

  @Override
  public CompletableFuture<PendingTransaction> submitAs(
      Address sender, Ed25519Key key, EntryFunction call) {
    return offer(() -> sign(sender, 0, key, call), () -> admit(signNext(sender, key, call)));
  }

  @Override
  public TransactionOutput simulate(StateView state, SignedTransaction transaction) {
    try {
      Expiry.check(transaction.raw(), clock);
      return executor.simulate(state, transaction, impersonated::contains);
    } catch (StatusException refusal) {
      var status = new ExecutionStatus.Invalid(refusal.status(), refusal.detail());
      return new TransactionOutput(status, 0, WriteSet.EMPTY, List.of(), List.of());
    }
  }

  @Override
  public Optional<PendingTransaction> pending(Hash hash) {
    return mempool.find(hash);
  }

  @Override
  public List<PendingTransaction> pending() {
    return mempool.all();
  }

  @Override
  public Optional<String> stopped() {
    return validator.stopped().map(ChainException::getMessage);
  }

  @Override
  public void onCommit(Consumer<CommittedBlock> listener) {
    listeners.add(listener);
  }

  @Override
  public void onRevert(Consumer<BlockHeader> listener) {
    controls.onRevert(listener);
  }

  @Override
  public void close() {
    rehearsals.close();
    validator.close();
  }

  private CompletableFuture<PendingTransaction> offer(
      Supplier<SignedTransaction> transaction, Supplier<PendingTransaction> admission) {
    return unlessRefusedSince(
        rehearsals.before(() -> rehearse(transaction.get()), () -> validator.admit(admission)));
  }

  /** Runs it as its sender's next, whatever its place in the sequence. */
  private void rehearse(SignedTransaction transaction) {
    StateView state = nextBlockState(ledger.latest());
    RawTransaction raw = transaction.raw();
    RawTransaction next =
        raw.isOrderless()
            ? raw
            : raw.withSequenceNumber(FrameworkState.account(state, raw.sender()).sequenceNumber());
    executor.replay(
        state, new SignedTransaction(next, transaction.authenticator()), 1, false, null);
  }

  private PendingTransaction admit(SignedTransaction transaction) {
    Expiry.check(transaction.raw(), clock);
    return mempool.add(
        transaction, executor.admit(atPresent(head), transaction, impersonated::contains));
  }

  private StateView atPresent(StateView stored) {
    Overlay state = new Overlay(stored);
    FrameworkState.setTime(state, clock.nowMicros());
    return state;
  }

  private SignedTransaction signNext(Address sender, Ed25519Key key, EntryFunction call) {
    long onChain = FrameworkState.account(head, sender).sequenceNumber();
    return sign(sender, mempool.nextSequenceNumber(sender, onChain), key, call);
  }

  private SignedTransaction sign(
      Address sender, long sequenceNumber, Ed25519Key key, EntryFunction call) {
    return new RawTransaction(
            sender,
            sequenceNumber,
            Payload.of(call),
            OWN_MAX_GAS,
            gasPrice(),
            clock.wallSeconds() + OWN_LIFETIME_SECONDS,
            id.value())
        .sign(key);
  }

  /**
   * A transaction that was admitted can still be refused by the block that the answer waits for.
   */
  private static CompletableFuture<PendingTransaction> unlessRefusedSince(
      CompletableFuture<PendingTransaction> admitted) {
    return admitted.thenApply(
        pending -> {
          pending.outcome().getNow(null);
          return pending;
        });
  }

  private void announce(CommittedBlock block) {
    modules.advance(head);
    for (Consumer<CommittedBlock> listener : listeners) {
      try {
        listener.accept(block);
      } catch (RuntimeException e) {
        LOG.error("A listener failed on block {}.", block.block().header().height(), e);
      }
    }
  }
}
