package dev.treadmill.execution;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import java.math.BigInteger;

/**
 * Holdings from before fungible assets, read and changed in place by their fixed layouts. A forked
 * network may still have them.
 */
final class CoinStores {
  private CoinStores() {}

  static StateKey.Resource of(Address owner, StructTag coin) {
    return new StateKey.Resource(owner, StructTag.framework("coin", "CoinStore", coin));
  }

  static StateKey.Resource info(StructTag coin) {
    return new StateKey.Resource(
        coin.module().address(), StructTag.framework("coin", "CoinInfo", coin));
  }

  /** It is zero without a store. */
  static long balance(StateView state, Address owner, StructTag coin) {
    return state.data(of(owner, coin)).map(store -> new BcsReader(store.unwrap()).u64()).orElse(0L);
  }

  /** Mints into a store that exists, or burns from it if the amount is negative. */
  static void adjust(Overlay state, Address owner, StructTag coin, BigInteger amount) {
    if (amount.signum() == 0) {
      return;
    }
    StateKey key = of(owner, coin);
    long balance = balance(state, owner, coin) + amount.longValue();
    overwrite(state, key, 0, new BcsWriter().u64(balance));
    state.data(info(coin)).ifPresent(info -> adjustSupply(state, coin, info, amount));
  }

  /** A coin counts its supply in a table's item, or in its own description, or not at all. */
  private static void adjustSupply(Overlay state, StructTag coin, Bytes info, BigInteger amount) {
    BcsReader in = new BcsReader(info.unwrap());
    in.string(); // The name.
    in.string(); // The symbol.
    in.u8(); // The decimals.
    if (!in.bool()) {
      return;
    }
    if (in.bool()) {
      add(
          state,
          new StateKey.TableItem(Address.read(in), Bytes.wrap(in.fixed(Address.LENGTH))),
          0,
          amount);
    } else if (in.bool()) {
      add(state, info(coin), in.position(), amount);
    }
  }

  /** A balance that was edited by hand can be larger than the supply, which then stops at zero. */
  private static void add(Overlay state, StateKey key, int offset, BigInteger amount) {
    state
        .data(key)
        .ifPresent(
            data -> {
              BigInteger supply = new BcsReader(data.slice(offset, data.length()).unwrap()).u128();
              overwrite(
                  state,
                  key,
                  offset,
                  new BcsWriter().u128(supply.add(amount).max(BigInteger.ZERO)));
            });
  }

  private static void overwrite(Overlay state, StateKey key, int offset, BcsWriter part) {
    byte[] data = state.data(key).orElseThrow().toArray();
    byte[] bytes = part.toArray();
    System.arraycopy(bytes, 0, data, offset, bytes.length);
    state.putData(key, Bytes.wrap(data));
  }
}
