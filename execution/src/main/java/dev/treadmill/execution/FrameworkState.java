package dev.treadmill.execution;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.LocalTables;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.ChainId;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The few framework resources that the node reads and writes itself, by their fixed layouts. */
public final class FrameworkState {
  /** The address of APT's metadata. */
  public static final Address APT = Address.of(0xa);

  public static final StructTag APT_COIN = StructTag.framework("aptos_coin", "AptosCoin");

  private static final StructTag ACCOUNT = StructTag.framework("account", "Account");
  static final StateKey CHAIN_ID =
      new StateKey.Resource(Address.ONE, StructTag.framework("chain_id", "ChainId"));
  private static final StateKey TIME =
      new StateKey.Resource(
          Address.ONE, StructTag.framework("timestamp", "CurrentTimeMicroseconds"));

  private FrameworkState() {}

  /** A state that has none yet, as in genesis and in unit tests, counts as a local chain. */
  public static ChainId chainId(StateView state) {
    return state.data(CHAIN_ID).map(id -> new ChainId(id.get(0) & 0xff)).orElse(ChainId.LOCAL);
  }

  public static boolean isFork(StateView state) {
    return state.get(LocalTables.KEY).isPresent();
  }

  /** The height of the block that follows this state. */
  public static long nextHeight(StateView state) {
    return ForkBlocks.nextHeight(state);
  }

  public static long timeMicros(StateView state) {
    return state.data(TIME).map(time -> new BcsReader(time.unwrap()).u64()).orElse(0L);
  }

  /** What the node itself reads of any framework, for a fork to fetch at once. */
  public static List<StateKey> essentials() {
    return List.of(
        TIME,
        ForkBlocks.BLOCKS,
        FeatureFlags.KEY,
        Tariff.ON_CHAIN,
        CoinStores.info(APT_COIN),
        FungibleStores.object(APT),
        new StateKey.Resource(Address.ONE, StructTag.framework("coin", "CoinConversionMap")));
  }

  public static void setTime(Overlay state, long micros) {
    state.put(TIME, Optional.of(StateValue.of(Bytes.wrap(new BcsWriter().u64(micros).toArray()))));
  }

  public static AccountState account(StateView state, Address address) {
    return state
        .data(accountKey(address))
        .map(AccountState::new)
        .orElseGet(() -> AccountState.implicit(address));
  }

  /** The metadata of the fungible asset that a coin is, or would be, paired with. */
  public static Address pairedAsset(StructTag coin) {
    return coin.isFramework("aptos_coin", "AptosCoin")
        ? APT
        : Scheme.OBJECT_FROM_SEED.derive(
            APT.toArray(), coin.format(Address::toShortString).getBytes(StandardCharsets.UTF_8));
  }

  public static Address primaryStore(Address owner, Address asset) {
    return FungibleStores.primaryStore(owner, asset).address();
  }

  /** What the owner's primary store holds, before any hook of the asset. */
  public static long balance(StateView state, Address owner, Address asset) {
    return FungibleStores.balance(state, FungibleStores.primaryStore(owner, asset));
  }

  /** What the owner has of a coin, in the paired asset and in any {@code CoinStore}. */
  public static long coinBalance(StateView state, Address owner, StructTag coin) {
    long stored = CoinStores.balance(state, owner, coin);
    long sum = stored + balance(state, owner, pairedAsset(coin));
    return Long.compareUnsigned(sum, stored) < 0 ? -1 : sum; // It stops at the largest u64.
  }

  /** The octas from which an account can pay fees. */
  public static long feeBalance(StateView state, Address payer) {
    return new Purse(state, payer).balance(state);
  }

  public static StateKey accountKey(Address address) {
    return new StateKey.Resource(address, ACCOUNT);
  }

  /**
   * Checks that APT has the supply from which every fee is taken.
   *
   * @throws IllegalArgumentException if it has none
   */
  public static void requireFeesCanBeBurned(StateView state) {
    FungibleStores.adjustSupply(new Overlay(state), APT, BigInteger.ZERO);
  }
}
