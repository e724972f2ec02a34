package dev.treadmill.genesis;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.Executor;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.transaction.Transaction;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Makes version 0. The same settings always give the same writes. */
public final class Genesis {
  /** Aptos's localnet mints from this address too. */
  public static final Address FAUCET = Address.of(0xa550c18);

  public static final Ed25519Key FAUCET_KEY = Ed25519Key.wellKnown("treadmill faucet");

  /** What the faucet pays its gas from: enough for billions of requests. */
  static final long FAUCET_OCTAS = 1_000_000_000 * Octas.PER_APT;

  private Genesis() {}

  /**
   * Runs genesis on an empty state.
   *
   * @throws GenesisException if an account, a market or a package of {@code config} is refused
   */
  public static ExecutedTransaction transaction(GenesisConfig config, Executor executor) {
    DirectWrites writes = executor.direct(key -> Optional.empty(), 0);
    BuiltInCode.install(writes, config);
    config.randomnessSeed().ifPresent(writes::fixRandomness);
    writes.call(
        "genesis",
        "create_faucet",
        Value.address(FAUCET),
        Value.bytes(FAUCET_KEY.address().toArray()),
        Value.u64(FAUCET_OCTAS));

    // A listed balance takes the place of a derived account's.
    SortedMap<Address, Long> balances = new TreeMap<>(config.accounts());
    List<Address> derived = config.derived().keys().stream().map(Ed25519Key::address).toList();
    derived.forEach(address -> balances.putIfAbsent(address, config.derived().balance()));
    balances.forEach(
        (address, balance) ->
            step(
                "fund " + address,
                () ->
                    writes.call(
                        "genesis", "create_account", Value.address(address), Value.u64(balance))));
    MarketOpening.open(writes, config.markets(), derived.stream().findFirst());
    for (PackageCode code : config.packages()) {
      step("publish the package at " + code.owner(), () -> publish(writes, code));
    }
    // Last, so that the objects of a genesis have the same addresses with samples and without.
    if (config.markets().samples()) {
      SampleMarkets.open(writes, derived.stream().findFirst());
    }
    return new ExecutedTransaction(new Transaction.Direct(0, "genesis"), writes.finish());
  }

  private static void publish(DirectWrites writes, PackageCode code) {
    writes.call("genesis", "create_account", Value.address(code.owner()), Value.u64(0));
    BuiltInCode.register(writes, code);
    writes.publish(code.owner(), List.copyOf(code.modules().values()));
  }

  /** Names the step in the error, if the chain refuses it. */
  static void step(String what, Runnable step) {
    try {
      step.run();
    } catch (StatusException e) {
      throw new GenesisException("Genesis cannot " + what + ". " + e.getMessage());
    }
  }
}
