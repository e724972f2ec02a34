package dev.treadmill.execution;

import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.execution.natives.HostNatives;
import dev.treadmill.execution.natives.Origin;
import dev.treadmill.execution.natives.library.LibraryNatives;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.CodeSpace;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions and views on a state, and changes none: what a transaction does comes back as
 * its output. The result depends on nothing but the arguments. Any thread may call it.
 */
public final class Executor {
  public static final long MIN_GAS_PRICE = 100;
  public static final long MIN_GAS_AMOUNT = 3;
  public static final long MAX_GAS_AMOUNT = 2_000_000;
  public static final long ORDERLESS_LIFETIME_SECONDS = 65;

  private static final DebugOutput SILENT = line -> {};

  private final CodeCache code;
  private final DebugOutput debug;

  public Executor(DebugOutput debug) {
    this(debug, Probes.NONE);
  }

  /** For a debugger, which listens to the probes as the observer of a {@link #replay}. */
  public Executor(DebugOutput debug, Probes probes) {
    NativeRegistry.Builder natives = NativeRegistry.builder();
    LibraryNatives.register(natives);
    HostNatives.register(natives);
    this.code = new CodeCache(natives.build(), probes);
    this.debug = debug;
  }

  /** Looks at a committed state through its modules. */
  public MoveState inspect(StateView state) {
    return new MoveState(code.of(state), state);
  }

  /** As {@link #inspect}, for the outcome of a simulation. */
  public MoveState inspectUncommitted(StateView state) {
    return new MoveState(code.ofPassing(state), state);
  }

  /**
   * Decides whether a transaction, whose signatures are checked, may wait for a block.
   *
   * @param impersonated the accounts that need no authentication
   * @return the sender's sequence number
   * @throws StatusException if it is refused
   */
  public long admit(
      StateView state, SignedTransaction transaction, Predicate<Address> impersonated) {
    Draft draft = new Draft(code.of(state), state, Origin.of(transaction, 0), SILENT);
    new UserTransaction(transaction, state, draft, false).validate(impersonated);
    return FrameworkState.account(draft.state(), transaction.sender()).sequenceNumber();
  }

  /**
   * Runs a transaction whose signatures are checked.
   *
   * @param position its place in the block
   * @throws StatusException if it is refused, and must not be committed
   */
  public TransactionOutput execute(
      StateView state,
      SignedTransaction transaction,
      int position,
      Predicate<Address> impersonated) {
    CodeSpace current = code.of(state);
    Draft draft = new Draft(current, state, Origin.of(transaction, position), debug);
    TransactionOutput output =
        new UserTransaction(transaction, state, draft, false).execute(impersonated);
    if (!draft.move().code().equals(current)) {
      code.adopt(draft.state(), draft.move().code());
    }
    return output;
  }

  /**
   * As {@link #execute}, but an account may leave out its public key. It prints nothing, since
   * clients simulate what they are about to send.
   *
   * @throws StatusException if it would be refused
   */
  public TransactionOutput simulate(
      StateView state, SignedTransaction transaction, Predicate<Address> impersonated) {
    Draft draft = new Draft(code.of(state), state, Origin.of(transaction, 1), SILENT);
    return new UserTransaction(transaction, state, draft, true).execute(impersonated);
  }

  /**
   * Runs a transaction, committed or not, for {@code observer} to watch. Keys are not looked at.
   *
   * @param simulated whether the fee payer may be left open, as in {@link #simulate}
   */
  public TransactionOutput replay(
      StateView state,
      SignedTransaction transaction,
      int position,
      boolean simulated,
      @Nullable Observer observer) {
    Draft draft =
        new Draft(code.of(state), state, Origin.of(transaction, position), SILENT)
            .observedBy(observer);
    return new UserTransaction(transaction, state, draft, simulated).execute(anyone -> true);
  }

  /**
   * Runs the transaction that opens a block. Its randomness comes from the block's id, or if
   * genesis has fixed a seed, from that and the height.
   */
  public TransactionOutput beginBlock(StateView state, Transaction.BlockMetadata block) {
    Draft draft = new Draft(code.of(state), state, Origin.ofBlock(block.id()), debug);
    Hash seed =
        state
            .data(DirectWrites.RANDOMNESS_SEED)
            .map(fixed -> Hash.sha3(new BcsWriter().bytes(fixed).u64(block.round()).toArray()))
            .orElse(block.id());
    if (FrameworkState.isFork(state)) {
      ForkBlocks.open(draft, block, seed);
      return draft.output(new ExecutionStatus.Success(), 0);
    }
    draft.call(
        GasMeter.unmetered(),
        "block",
        "block_prologue",
        Value.address(Address.fromBytes(block.id().toArray())),
        Value.u64(Transaction.BlockMetadata.EPOCH),
        Value.u64(block.round()),
        Value.address(block.proposer()),
        Value.u64(block.timestampMicros()),
        Value.bytes(seed.toArray()));
    return draft.output(new ExecutionStatus.Success(), 0);
  }

  /** Calls a {@code #[view]} function, under the gas limits of a transaction. */
  public ViewResult view(StateView state, EntryFunction call) {
    Draft draft = new Draft(code.of(state), state, Origin.none(), debug);
    GasMeter gas = new GasMeter(MAX_GAS_AMOUNT, Tariff.limits(draft.prices()));
    try {
      return draft.run(gas, session -> view(session, call));
    } catch (StatusException failure) {
      return new ViewResult(draft.move().statusOf(failure), List.of(), List.of(), gas.gasUsed());
    }
  }

  /** The lowest gas price that a transaction may offer. */
  public long minGasPrice(MoveState state) {
    return Tariff.MIN_GAS_PRICE.in(state.code().prices());
  }

  /** Begins writes that nobody signs, for the transaction at {@code version}. */
  public DirectWrites direct(StateView state, long version) {
    return new DirectWrites(
        new Draft(code.ofPassing(state), state, Origin.ofDirect(version), debug), code);
  }

  private static ViewResult view(Session session, EntryFunction call) {
    MoveFunction function = MoveState.load(session, call);
    if (!function.isView() || function.results().isEmpty()) {
      throw new StatusException(
          StatusCode.INVALID_MAIN_FUNCTION_SIGNATURE, function + " is not a #[view] function.");
    }
    List<Value> results =
        session.call(function, CallArguments.ofView(session, function, call.arguments()));
    List<MoveType> types = function.results().stream().map(MoveType::dereference).toList();
    return new ViewResult(
        new ExecutionStatus.Success(),
        types.stream().map(MoveType::tag).toList(),
        IntStream.range(0, types.size())
            .mapToObj(i -> Bytes.wrap(types.get(i).encode(results.get(i).dereference())))
            .toList(),
        session.gas().gasUsed());
  }
}
