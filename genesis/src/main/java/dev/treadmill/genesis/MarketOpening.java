package dev.treadmill.genesis;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Denomination;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Creates genesis's assets and pools through the functions that any user would call. The faucet is
 * their creator, so their addresses are the same on every chain, and it can mint the assets.
 */
final class MarketOpening {
  private final Faucet faucet;
  private final Map<Denomination, Address> assets = new HashMap<>();

  private MarketOpening(DirectWrites writes) {
    this.faucet = new Faucet(writes);
    assets.put(Denomination.APT, FrameworkState.APT);
  }

  /** The pools pass to {@code owner}, who can then attach guard layers to them. */
  static void open(DirectWrites writes, Markets markets, Optional<Address> owner) {
    MarketOpening opening = new MarketOpening(writes);
    opening.faucet.initialize("token");
    opening.faucet.initialize("pool");
    for (Markets.Asset asset : markets.assets()) {
      Genesis.step(
          "create the asset " + asset.denomination().symbol(), () -> opening.create(asset));
    }
    for (Markets.Pool pool : markets.pools()) {
      Genesis.step(
          "open the pool of " + pool.a() + " and " + pool.b(), () -> opening.create(pool, owner));
    }
    catchUp(writes);
  }

  /** Makes the directory of markets where there is none: an upgrade runs no {@code init_module}. */
  static void catchUp(DirectWrites writes) {
    new Faucet(writes).initialize("directory");
  }

  private void create(Markets.Asset asset) {
    assets.put(asset.denomination(), faucet.newToken(asset));
  }

  private void create(Markets.Pool pool, Optional<Address> owner) {
    faucet.mint(assetOf(pool.a()), pool.a().amount());
    faucet.mint(assetOf(pool.b()), pool.b().amount());
    List<Address> created =
        faucet.create(
            "0xd::pool::new",
            Faucet.object(assetOf(pool.a())),
            Faucet.object(assetOf(pool.b())),
            Value.u64(pool.a().amount()),
            Value.u64(pool.b().amount()),
            Value.u64(pool.feeBps()));
    owner.ifPresent(to -> faucet.handOver(created, to));
  }

  private Address assetOf(Markets.Reserve reserve) {
    return Objects.requireNonNull(assets.get(reserve.asset()));
  }
}
