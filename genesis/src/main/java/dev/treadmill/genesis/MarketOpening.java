package dev.treadmill.genesis;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.execution.natives.library.Options;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Denomination;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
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
  private final DirectWrites writes;
  private final Map<Denomination, Address> assets = new HashMap<>();

  private MarketOpening(DirectWrites writes) {
    this.writes = writes;
    assets.put(Denomination.APT, FrameworkState.APT);
  }

  /** The pools pass to {@code owner}, who can then attach guard layers to them. */
  static void open(DirectWrites writes, Markets markets, Optional<Address> owner) {
    MarketOpening opening = new MarketOpening(writes);
    opening.call("token", "init_module", signer(BuiltInSources.ADDRESS));
    opening.call("pool", "init_module", signer(BuiltInSources.ADDRESS));
    for (Markets.Asset asset : markets.assets()) {
      Genesis.step(
          "create the asset " + asset.denomination().symbol(), () -> opening.create(asset));
    }
    for (Markets.Pool pool : markets.pools()) {
      Genesis.step(
          "open the pool of " + pool.a() + " and " + pool.b(), () -> opening.create(pool, owner));
    }
  }

  private void create(Markets.Asset asset) {
    MoveType option =
        writes.types().type(StructTag.framework("option", "Option", TypeTag.Primitive.U128));
    List<Value> created =
        call(
            "token",
            "new",
            faucet(),
            Value.string(asset.name()),
            Value.string(asset.denomination().symbol()),
            Value.u8(asset.denomination().decimals()),
            Options.of(option, asset.maximum().map(Value::u128)),
            Value.string(""),
            Value.string(""));
    assets.put(asset.denomination(), addressOf(created.get(0)));
  }

  private void create(Markets.Pool pool, Optional<Address> owner) {
    mintToFaucet(pool.a());
    mintToFaucet(pool.b());
    List<Value> created =
        call(
            "pool",
            "new",
            faucet(),
            assetOf(pool.a()),
            assetOf(pool.b()),
            Value.u64(pool.a().amount()),
            Value.u64(pool.b().amount()),
            Value.u64(pool.feeBps()));
    Value at = Value.address(addressOf(created.get(0)));
    owner.ifPresent(to -> writes.call("object", "transfer_raw", faucet(), at, Value.address(to)));
  }

  private void mintToFaucet(Markets.Reserve reserve) {
    Value to = Value.address(Genesis.FAUCET);
    if (reserve.asset().equals(Denomination.APT)) {
      // On a fork nobody can mint APT, and the faucet pays from its own.
      if (!FrameworkState.isFork(writes.state())) {
        writes.call("aptos_coin", "mint", faucet(), to, Value.u64(reserve.amount()));
      }
    } else {
      call("token", "mint", faucet(), assetOf(reserve), to, Value.u64(reserve.amount()));
    }
  }

  private Value assetOf(Markets.Reserve reserve) {
    return Value.struct(Value.address(Objects.requireNonNull(assets.get(reserve.asset()))));
  }

  private List<Value> call(String module, String function, Value... arguments) {
    return writes.call(
        new MemberId(new ModuleId(BuiltInSources.ADDRESS, module), function), arguments);
  }

  private static Value faucet() {
    return signer(Genesis.FAUCET);
  }

  private static Value signer(Address account) {
    return Value.referenceTo(Value.signer(account));
  }

  private static Address addressOf(Value object) {
    return object.fields().get(0).asAddress();
  }
}
