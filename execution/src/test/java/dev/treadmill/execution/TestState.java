package dev.treadmill.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.BuiltinPackages;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Octas;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An executor and a state in memory, with the framework and no blocks or storage. The framework is
 * compiled from its sources, since the module that packages it is built after this one.
 */
final class TestState {
  static final long FUNDS = 1000 * Octas.PER_APT;
  static final long NOW_MICROS = 1_800_000_000_000_000L;

  private static final Path SOURCES = Path.of("../genesis/move");
  private static final BuildOptions OPTIONS =
      BuildOptions.DEFAULTS.withBuiltins(BuiltinPackages.in(SOURCES));
  private static final List<CompiledPackage> FRAMEWORK =
      Stream.of("move-stdlib", "aptos-stdlib", "aptos-framework")
          .map(name -> MoveCompiler.build(SOURCES.resolve(name), BuildOptions.DEFAULTS))
          .toList();
  private static final AtomicInteger ACCOUNTS = new AtomicInteger();

  private final Executor executor = new Executor(line -> {});
  private final Overlay state = new Overlay(key -> Optional.empty());
  private long height;

  TestState() {
    edit(
        writes -> {
          writes.storeBuiltIn(
              FRAMEWORK.stream()
                  .flatMap(compiled -> compiled.modules().stream())
                  .collect(
                      Collectors.toMap(CompiledPackage.Unit::id, CompiledPackage.Unit::bytecode)));
          writes.initializeFramework(ChainId.LOCAL, 0);
          for (CompiledPackage compiled : FRAMEWORK) {
            Bytes metadata = compiled.metadata(CompiledPackage.Artifacts.NONE);
            writes.call(
                "genesis",
                "register_package",
                Value.address(Address.ONE),
                Value.bytes(metadata.toArray()));
          }
        });
  }

  static Ed25519Key newKey() {
    return Ed25519Key.wellKnown("test account " + ACCOUNTS.incrementAndGet());
  }

  /** Compiles against the framework, with the named address {@code me} set to {@code owner}. */
  static CompiledPackage compile(Address owner, String source) {
    return MoveCompiler.compile(source, OPTIONS.withAddresses(Map.of("me", owner)));
  }

  static EntryFunction publication(CompiledPackage compiled) {
    return EntryFunction.of(
        "0x1::code::publish_package_txn",
        out -> out.bytes(compiled.metadata(CompiledPackage.Artifacts.NONE)),
        out ->
            out.byteStrings(
                compiled.modules().stream().map(CompiledPackage.Unit::bytecode).toList()));
  }

  Ed25519Key fundedKey() {
    Ed25519Key key = newKey();
    edit(
        writes ->
            writes.call(
                "genesis", "create_account", Value.address(key.address()), Value.u64(FUNDS)));
    return key;
  }

  StateView state() {
    return state;
  }

  long balance(Address owner) {
    return FrameworkState.balance(state, owner, FrameworkState.APT);
  }

  RawTransaction raw(Address sender, Executable call) {
    return new RawTransaction(
        sender,
        FrameworkState.account(state, sender).sequenceNumber(),
        Payload.of(call),
        200_000,
        100,
        Long.MAX_VALUE,
        ChainId.LOCAL.value());
  }

  /** Runs a transaction in a block of its own, and keeps what it wrote. */
  TransactionOutput submit(SignedTransaction transaction) {
    height++;
    var block =
        new Transaction.BlockMetadata(transaction.hash(), height, Address.ONE, NOW_MICROS + height);
    state.apply(executor.beginBlock(state, block).writes());
    TransactionOutput output = executor.execute(state, transaction, 1, nobody -> false);
    state.apply(output.writes());
    return output;
  }

  TransactionOutput simulate(Address sender, Executable call) {
    var unsigned =
        new SignedTransaction(raw(sender, call), Authenticator.of(new AccountAuthenticator.None()));
    return executor.simulate(state, unsigned, nobody -> false);
  }

  String status(Ed25519Key key, Executable call) {
    return submit(raw(key.address(), call).sign(key)).status().describe();
  }

  /** Sends a call that must succeed. */
  TransactionOutput run(Ed25519Key key, Executable call) {
    TransactionOutput output = submit(raw(key.address(), call).sign(key));
    assertThat(output.status().describe()).isEqualTo("Executed successfully");
    return output;
  }

  void publish(Ed25519Key key, String source) {
    run(key, publication(compile(key.address(), source)));
  }

  ViewResult view(EntryFunction call) {
    return executor.view(state, call);
  }

  void edit(Consumer<DirectWrites> edit) {
    DirectWrites writes = executor.direct(state, height);
    edit.accept(writes);
    state.apply(writes.finish().writes());
  }
}
