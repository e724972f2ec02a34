package dev.treadmill.genesis;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.Executor;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.fork.ForkSpec;
import dev.treadmill.fork.ForkSpec.Framework;
import dev.treadmill.fork.NetworkState;
import dev.treadmill.fork.UnreadableModuleException;
import dev.treadmill.storage.Horizon;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Times;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.PackageMetadata;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.Transaction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes a fork's first transaction, which adds to a network's state what a plain chain begins with.
 */
public final class ForkGenesis {
  /** A fork's first block, and where it stands. */
  public record Start(
      Horizon origin, Hash blockId, Optional<Long> timeMicros, ExecutedTransaction transaction) {}

  private static final Address TRIAL_RECIPIENT = Genesis.FAUCET_KEY.address();

  private final GenesisConfig config;
  private final NetworkState network;
  private final Executor executor;
  private final List<PackageCode> builtIn = Packaged.builtInCode();
  private final List<Address> derived;

  /** The accounts whose items are asked of the network, besides the framework's. */
  private final Set<Address> known = new HashSet<>();

  /**
   * While it is off, all else is taken to be absent: it is what this genesis is about to create.
   */
  private boolean asksForAll;

  private ForkGenesis(GenesisConfig config, NetworkState network, Executor executor) {
    this.config = config;
    this.network = network;
    this.executor = executor;
    this.derived = config.derived().keys().stream().map(Ed25519Key::address).toList();
  }

  /**
   * Runs on the network's framework if it can be read and a transfer works, and else on ours.
   *
   * @throws GenesisException if it cannot run on the one that was asked for, or on either
   */
  public static Start of(GenesisConfig config, NetworkState network, Executor executor) {
    ForkGenesis genesis = new ForkGenesis(config, network, executor);
    genesis.prefetch();
    Optional<Framework> wanted = config.fork().flatMap(ForkSpec::framework);
    String reason = "as was asked";
    if (!wanted.equals(Optional.of(Framework.BUILTIN))) {
      try {
        network.requireReadable(Address.ONE);
        return genesis.run(
            new ForkNote(Framework.NETWORK, wanted.isPresent() ? reason : "since it runs here"));
      } catch (UnreadableModuleException
          | StatusException
          | GenesisException
          | IllegalArgumentException e) {
        if (wanted.isPresent()) {
          throw new GenesisException(
              "The network's framework does not run here. "
                  + e.getMessage()
                  + " Try --fork-framework builtin.");
        }
        reason = "since the network's does not run here: " + e.getMessage();
      }
    }
    try {
      return genesis.run(new ForkNote(Framework.BUILTIN, reason));
    } catch (StatusException | IllegalArgumentException e) {
      throw new GenesisException(
          "The built-in framework does not run on the network's state. " + e.getMessage());
    }
  }

  private void prefetch() {
    List<StateKey> items = new ArrayList<>(FrameworkState.essentials());
    Stream.of(List.of(Genesis.FAUCET), derived, config.accounts().keySet())
        .flatMap(Collection::stream)
        .map(FrameworkState::accountKey)
        .forEach(items::add);
    // The first answer shows a wrong key or a pruned version, with one request and not twenty.
    network.get(items.get(0));
    network.prefetch(builtIn.stream().map(PackageCode::owner).distinct().toList(), items);
  }

  private Start run(ForkNote note) {
    asksForAll = false;
    long version = network.version() + 1;
    long height = FrameworkState.nextHeight(network);
    // A network that has made no block yet has no time to go on from.
    Optional<Long> time =
        config
            .timeMicros()
            .or(() -> Optional.of(FrameworkState.timeMicros(network)).filter(micros -> micros > 0));
    if (time.isPresent() && (time.get() < 0 || time.get() > Times.LATEST_MICROS)) {
      throw new GenesisException("The network's clock is beyond the year 9999.");
    }

    DirectWrites writes = executor.direct(this::read, version);
    writes.continueNetwork(network.identity());
    writes.remember(ForkNote.KEY, note.encode());
    writes.beginFork(
        config.chainId(),
        network.localTables(),
        new Transaction.BlockMetadata(network.identity(), height, Address.ZERO, time.orElse(0L)));
    config.randomnessSeed().ifPresent(writes::fixRandomness);
    boolean hasMarkets = network.modulesAt(BuiltInSources.ADDRESS).containsKey("token");
    if (hasMarkets) {
      known.add(BuiltInSources.ADDRESS);
    }
    addCode(writes, note.framework());

    open(writes, Genesis.FAUCET, Genesis.FAUCET_KEY.address());
    fund(writes, Genesis.FAUCET, Genesis.FAUCET_OCTAS);
    for (Address account : derived) {
      // One that its key still controls is the user's own on that network, and stays as it is.
      if (open(writes, account, account)) {
        fund(writes, account, config.derived().balance());
      }
    }
    if (hasMarkets) {
      MarketOpening.catchUp(writes);
    } else {
      MarketOpening.open(writes, config.markets(), derived.stream().findFirst());
    }
    tryTransfer(writes);

    asksForAll = true;
    config.accounts().forEach((account, balance) -> fund(writes, account, balance));
    for (PackageCode code : config.packages()) {
      Genesis.step(
          "publish the package at " + code.owner(),
          () ->
              writes.setPackage(
                  code.owner(), code.metadata(), List.copyOf(code.modules().values())));
    }
    return new Start(
        new Horizon(height, version),
        network.identity(),
        time,
        new ExecutedTransaction(new Transaction.Direct(version, "fork"), writes.finish()));
  }

  private void addCode(DirectWrites writes, Framework framework) {
    Map<ModuleId, Bytes> modules = BuiltInCode.modulesOf(builtIn);
    if (framework == Framework.NETWORK) {
      modules.keySet().removeIf(id -> network.modulesAt(id.address()).containsKey(id.name()));
    }
    writes.storeBuiltIn(modules);
    for (PackageCode code : builtIn) {
      if (network.modulesAt(code.owner()).isEmpty()) {
        writes.register(
            code.owner(), BcsReader.decode(code.metadata().unwrap(), PackageMetadata::read));
      }
    }
    if (framework == Framework.BUILTIN) {
      writes.call("genesis", "catch_up");
    }
  }

  /** Gives an account its key, and returns whether it did not have it. */
  private boolean open(DirectWrites writes, Address account, Address key) {
    Bytes wanted = Bytes.wrap(key.toArray());
    if (network.get(FrameworkState.accountKey(account)).isPresent()) {
      known.add(account);
      known.add(FrameworkState.primaryStore(account, FrameworkState.APT));
      if (FrameworkState.account(network, account).authenticationKey().equals(wanted)) {
        return false;
      }
    }
    writes.setAuthenticationKey(account, wanted);
    return true;
  }

  private static void fund(DirectWrites writes, Address account, long octas) {
    Genesis.step(
        "fund " + account, () -> writes.setCoinBalance(account, FrameworkState.APT_COIN, octas));
  }

  private void tryTransfer(DirectWrites writes) {
    RawTransaction transfer =
        new RawTransaction(
            Genesis.FAUCET,
            FrameworkState.account(writes.state(), Genesis.FAUCET).sequenceNumber(),
            Payload.of(
                EntryFunction.of(
                    "0x1::aptos_account::transfer", TRIAL_RECIPIENT::write, out -> out.u64(1))),
            Executor.MAX_GAS_AMOUNT / 10,
            Math.max(Executor.MIN_GAS_PRICE, executor.minGasPrice(writes.types())),
            Long.MAX_VALUE,
            config.chainId().value());
    ExecutionStatus status =
        executor
            .simulate(writes.state(), transfer.sign(Genesis.FAUCET_KEY), nobody -> false)
            .status();
    if (!status.isSuccess()) {
      throw new GenesisException("A trial transfer ends with: " + status.describe() + ".");
    }
  }

  private Optional<StateValue> read(StateKey key) {
    boolean isOurs =
        !asksForAll
            && key instanceof StateKey.Typed item
            && !known.contains(item.address())
            && (!item.address().isSpecial()
                || (item.address().equals(BuiltInSources.ADDRESS)
                    && network.modulesAt(item.address()).isEmpty()));
    return isOurs ? Optional.empty() : network.get(key);
  }
}
