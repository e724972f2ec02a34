package dev.treadmill.execution;

import dev.treadmill.types.Address;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import java.math.BigInteger;

/**
 * The APT from which an account pays its fees. That is its primary store, and on a network that has
 * not finished moving to fungible assets, its {@code CoinStore} before that.
 */
final class Purse {
  private final Address owner;
  private final StateKey.Group primaryStore;
  private final boolean includesCoinStore;

  Purse(StateView state, Address owner) {
    this.owner = owner;
    this.primaryStore = FungibleStores.primaryStore(owner, FrameworkState.APT);
    this.includesCoinStore =
        !FeatureFlags.isOn(state, FeatureFlags.OPERATIONS_DEFAULT_TO_FA_APT_STORE);
  }

  /** In octas, unsigned. */
  long balance(StateView state) {
    return includesCoinStore
        ? FrameworkState.coinBalance(state, owner, FrameworkState.APT_COIN)
        : FungibleStores.balance(state, primaryStore);
  }

  /** Burns octas that the purse has, or mints a refund if they are negative. */
  void pay(Overlay state, long octas) {
    long rest = octas;
    if (includesCoinStore && state.get(CoinStores.of(owner, FrameworkState.APT_COIN)).isPresent()) {
      long held = CoinStores.balance(state, owner, FrameworkState.APT_COIN);
      long part = octas > 0 && Long.compareUnsigned(held, octas) < 0 ? held : octas;
      CoinStores.adjust(state, owner, FrameworkState.APT_COIN, BigInteger.valueOf(-part));
      if (part == octas) {
        return;
      }
      rest -= part;
    }
    FungibleStores.adjust(state, primaryStore, FrameworkState.APT, BigInteger.valueOf(-rest));
  }
}
