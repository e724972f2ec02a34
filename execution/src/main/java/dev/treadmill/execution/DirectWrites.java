package dev.treadmill.execution;

import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.vm.gas.GasLimits;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.PackageMetadata;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.LocalTables;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.Transaction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Changes that the node makes on its own authority, for genesis or for an edit. They cost no gas,
 * and may call any function as any account. A step that fails throws a {@link StatusException} or
 * an {@link IllegalArgumentException}.
 */
public final class DirectWrites {
  static final StateKey RANDOMNESS_SEED = new StateKey.Internal(Bytes.utf8("randomness seed"));

  private final Draft draft;
  private final CodeCache code;

  DirectWrites(Draft draft, CodeCache code) {
    this.draft = draft;
    this.code = code;
  }

  /** Calls a function of the framework. */
  public List<Value> call(String module, String function, Value... arguments) {
    return explained(() -> draft.call(bounded(), module, function, arguments));
  }

  /** Calls a function of any module. */
  public List<Value> call(MemberId function, Value... arguments) {
    return explained(
        () ->
            draft.run(
                bounded(),
                session ->
                    session.call(session.function(function, List.of()), List.of(arguments))));
  }

  /** Verifies and publishes modules at one address, as a transaction of its owner would. */
  public void publish(Address owner, List<Bytes> modules) {
    explained(
        () -> {
          Publication.install(
              draft, bounded(), Bundle.read(modules), PublishRules.forAccount(owner));
          return draft;
        });
  }

  /**
   * Replaces a chain's built-in modules with this release's, each of which must be compatible with
   * the one that it replaces.
   */
  public void upgradeBuiltIn(Map<ModuleId, Bytes> modules) {
    MoveState before = types();
    PublishRules compatible = new PublishRules(Optional.empty(), true, true, true);
    Bundle.read(List.copyOf(modules.values()))
        .verify(id -> before.code().module(id, before.modules()), compatible);
    storeBuiltIn(modules);
  }

  /** The bytecode of a module, with the changes so far. */
  public Optional<Bytes> module(ModuleId id) {
    return types().modules().module(id);
  }

  /** Stores modules that were verified when the node was built. */
  public void storeBuiltIn(Map<ModuleId, Bytes> modules) {
    CodeCache.storeBuiltIn(draft.state(), modules);
    draft.useCode(code.ofPassing(draft.state()));
  }

  /** Gives the framework, once its modules are stored, the resources that a chain begins with. */
  public void initializeFramework(ChainId chainId, long timeMicros) {
    draft.state().putData(FeatureFlags.KEY, FeatureFlags.CURRENT);
    call("genesis", "initialize", Value.u8(chainId.value()), Value.u64(timeMicros));
  }

  /** Stores the prices that the chain charges, unless a network has left its own there. */
  public void publishPrices() {
    Bytes prices = Tariff.resource();
    boolean stored = draft.state().data(Tariff.ON_CHAIN).equals(Optional.of(prices));
    if (!stored && !FrameworkState.isFork(draft.state())) {
      draft.state().putData(Tariff.ON_CHAIN, prices);
    }
  }

  /**
   * Takes the state for a network's, whose code then runs at its own prices.
   *
   * @param identity differs for each network and version
   */
  public void continueNetwork(Hash identity) {
    CodeCache.continueNetwork(draft.state(), Bytes.wrap(identity.toArray()));
    draft.useCode(code.ofPassing(draft.state()));
  }

  /** Makes the state a fork's, and opens the block in which that happens. */
  public void beginFork(ChainId chainId, LocalTables tables, Transaction.BlockMetadata block) {
    draft.state().putData(LocalTables.KEY, tables.ending());
    draft.state().putData(FrameworkState.CHAIN_ID, Bytes.wrap(new byte[] {(byte) chainId.value()}));
    ForkBlocks.open(draft, block, block.id());
  }

  /** Creates the account if need be. */
  public void setAuthenticationKey(Address account, Bytes key) {
    draft
        .state()
        .putData(
            FrameworkState.accountKey(account),
            FrameworkState.account(draft.state(), account).withKey(key).encoded());
  }

  /** Keeps a note of the node's own in the state. */
  public void remember(StateKey.Internal key, Bytes note) {
    draft.state().putData(key, note);
  }

  /** The state with the changes so far, as keys and bytes. */
  public StateView state() {
    return draft.state();
  }

  /** Verifies a module and stores it, whether or not it is compatible with the one it replaces. */
  public ModuleId setModule(Bytes bytecode) {
    Bundle bundle = Bundle.read(List.of(bytecode));
    ModuleId id = bundle.modules().get(0).id();
    return explained(
        () -> {
          Publication.install(
              draft,
              bounded(),
              bundle,
              PublishRules.forAccount(id.address()).withoutCompatibility());
          return id;
        });
  }

  /**
   * Verifies a package and publishes it, whether or not it is compatible with the one of its name.
   * Modules that it no longer has are deleted.
   */
  public void setPackage(Address owner, Bytes metadata, List<Bytes> modules) {
    PackageMetadata wanted = BcsReader.decode(metadata.unwrap(), PackageMetadata::read);
    Bundle bundle = Bundle.read(modules);
    Set<String> names =
        bundle.modules().stream().map(module -> module.id().name()).collect(Collectors.toSet());
    if (!names.equals(Set.copyOf(wanted.moduleNames()))) {
      throw new IllegalArgumentException("The metadata lists other modules than were sent.");
    }
    register(owner, wanted);
    explained(
        () -> {
          Publication.install(
              draft, bounded(), bundle, PublishRules.forAccount(owner).withoutCompatibility());
          return draft;
        });
  }

  /**
   * Enters a package in its owner's registry, and deletes the modules that only its predecessor
   * had.
   */
  public void register(Address owner, PackageMetadata wanted) {
    List<String> names = wanted.moduleNames();
    List<PackageMetadata> registry = new ArrayList<>();
    long upgradeNumber = 0;
    for (PackageMetadata old :
        types()
            .resource(owner, PackageMetadata.REGISTRY)
            .map(PackageMetadata::readRegistry)
            .orElse(List.of())) {
      if (old.name().equals(wanted.name())) {
        upgradeNumber = old.upgradeNumber() + 1;
        old.moduleNames().stream()
            .filter(name -> !names.contains(name))
            .forEach(name -> set(new StateKey.Code(new ModuleId(owner, name)), Optional.empty()));
      } else if (Collections.disjoint(old.moduleNames(), names)) {
        registry.add(old);
      } else {
        throw new IllegalArgumentException(
            "A module of the package " + old.name() + " has the name of one of these.");
      }
    }
    registry.add(wanted.withUpgradeNumber(upgradeNumber));
    setResource(
        owner,
        PackageMetadata.REGISTRY,
        Optional.of(Bytes.wrap(new BcsWriter().list(registry, PackageMetadata::write).toArray())));
  }

  /** Sets a resource to a value of its type, or deletes it. */
  public void setResource(Address address, StructTag type, Optional<Bytes> value) {
    if (!types().type(type).abilities().has(Ability.KEY)) {
      throw new IllegalArgumentException(type + " is not a resource: it lacks the ability key.");
    }
    StateKey.Typed key = types().keyOf(address, type);
    if (key instanceof StateKey.Group group) {
      ResourceGroup.in(draft.state(), group).with(type, value).storeIn(draft.state(), group);
    } else {
      set(key, value);
    }
  }

  /** Sets an item to a value of the table's type, or deletes it. */
  public void setTableItem(TableTypes table, Bytes key, Optional<Bytes> value) {
    set(new StateKey.TableItem(table.handle(), key), value);
    draft.addTable(table);
  }

  /**
   * Mints or burns the difference in the primary store, past any hook or freeze, with its event.
   */
  public void setBalance(Address owner, Address asset, long balance) {
    StructTag metadata = FungibleStores.asset("Metadata");
    if (types().resource(asset, metadata).isEmpty()) {
      throw new IllegalArgumentException("There is no fungible asset at " + asset + ".");
    }
    callGeneric(
        "0x1::primary_fungible_store::ensure_primary_store_exists",
        metadata,
        Value.address(owner),
        Value.struct(Value.address(asset)));
    StateKey.Group store = FungibleStores.primaryStore(owner, asset);
    BigInteger change =
        unsigned(balance).subtract(unsigned(FungibleStores.balance(draft.state(), store)));
    FungibleStores.adjust(draft.state(), store, asset, change);
    if (change.signum() != 0) {
      byte[] event =
          new BcsWriter().put(store.address()::write).u64(change.abs().longValue()).toArray();
      draft
          .events()
          .add(
              Event.of(
                  FungibleStores.asset(change.signum() > 0 ? "Deposit" : "Withdraw"),
                  Bytes.wrap(event)));
    }
  }

  /**
   * As {@link #setBalance}, for a coin. All ends up in the primary store, and none in a {@code
   * CoinStore}.
   */
  public void setCoinBalance(Address owner, StructTag coin, long balance) {
    if (draft.state().get(CoinStores.info(coin)).isEmpty()) {
      throw new IllegalArgumentException(coin + " is not a coin.");
    }
    callGeneric("0x1::coin::create_pairing", coin, Value.referenceTo(Value.signer(Address.ONE)));
    long stored = CoinStores.balance(draft.state(), owner, coin);
    CoinStores.adjust(draft.state(), owner, coin, unsigned(stored).negate());
    setBalance(owner, FrameworkState.pairedAsset(coin), balance);
  }

  /** Makes on-chain randomness depend on this and the block's height, and no longer on time. */
  public void fixRandomness(long seed) {
    draft.state().putData(RANDOMNESS_SEED, Bytes.wrap(new BcsWriter().u64(seed).toArray()));
  }

  /** The state with the changes so far. */
  public MoveState types() {
    return draft.move();
  }

  public TransactionOutput finish() {
    code.adopt(draft.state(), draft.move().code());
    return draft.output(new ExecutionStatus.Success(), 0);
  }

  private void callGeneric(String function, StructTag type, Value... arguments) {
    MemberId id = MemberId.parse(function);
    explained(
        () ->
            draft.run(
                bounded(),
                session -> session.call(session.function(id, List.of(type)), List.of(arguments))));
  }

  /** Nobody pays, but a user's {@code init_module} must still come to an end. */
  private static GasMeter bounded() {
    return new GasMeter(Executor.MAX_GAS_AMOUNT, GasLimits.APTOS);
  }

  private <T> T explained(Supplier<T> step) {
    try {
      return step.get();
    } catch (MoveFailure failure) {
      throw new StatusException(failure.status(), draft.move().statusOf(failure).describe());
    }
  }

  private void set(StateKey key, Optional<Bytes> value) {
    value.ifPresentOrElse(
        data -> draft.state().putData(key, data), () -> draft.state().put(key, Optional.empty()));
  }

  private static BigInteger unsigned(long value) {
    return new BigInteger(Long.toUnsignedString(value));
  }
}
