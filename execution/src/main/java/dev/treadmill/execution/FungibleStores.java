package dev.treadmill.execution;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Balances and supplies of fungible assets, read and changed in place by their fixed layouts. */
final class FungibleStores {
  private static final StructTag OBJECT_GROUP = StructTag.framework("object", "ObjectGroup");
  private static final StructTag STORE = asset("FungibleStore");
  private static final StructTag CONCURRENT_BALANCE = asset("ConcurrentFungibleBalance");
  private static final StructTag SUPPLY = asset("Supply");
  private static final StructTag CONCURRENT_SUPPLY = asset("ConcurrentSupply");

  private FungibleStores() {}

  static StructTag asset(String name) {
    return StructTag.framework("fungible_asset", name);
  }

  static StateKey.Group object(Address address) {
    return new StateKey.Group(address, OBJECT_GROUP);
  }

  static StateKey.Group primaryStore(Address owner, Address asset) {
    return new StateKey.Group(
        Scheme.OBJECT_FROM_OBJECT.derive(owner.toArray(), asset.toArray()), OBJECT_GROUP);
  }

  static long balance(StateView state, StateKey.Group store) {
    ResourceGroup object = ResourceGroup.in(state, store);
    StructTag holder = balanceHolder(object);
    return object
        .get(holder)
        .map(bytes -> littleEndian(bytes.unwrap()).getLong(balanceOffset(holder)))
        .orElse(0L);
  }

  /**
   * Mints into a store that exists, or burns from it if the amount is negative.
   *
   * @throws IllegalArgumentException if the supply would pass its maximum
   */
  static void adjust(Overlay state, StateKey.Group key, Address asset, BigInteger amount) {
    adjustSupply(state, asset, amount);

    ResourceGroup object = ResourceGroup.in(state, key);
    StructTag holder = balanceHolder(object);
    byte[] stored =
        object
            .get(holder)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The store at " + key.address() + " has lost its balance resource."))
            .toArray();
    ByteBuffer bytes = littleEndian(stored);
    bytes.putLong(balanceOffset(holder), bytes.getLong(balanceOffset(holder)) + amount.longValue());
    object.with(holder, Optional.of(Bytes.wrap(stored))).storeIn(state, key);
  }

  /**
   * Both kinds of supply begin with the current amount; only the concurrent must have a maximum.
   */
  static void adjustSupply(Overlay state, Address asset, BigInteger amount) {
    StateKey.Group key = object(asset);
    ResourceGroup object = ResourceGroup.in(state, key);
    boolean concurrent = object.get(CONCURRENT_SUPPLY).isPresent();
    StructTag holder = concurrent ? CONCURRENT_SUPPLY : SUPPLY;
    Bytes stored =
        object
            .get(holder)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The asset at " + asset + " must keep its supply resource."));
    BcsReader in = new BcsReader(stored.unwrap());
    // A balance that was edited by hand can be larger than the supply.
    BigInteger supply = in.u128().add(amount).max(BigInteger.ZERO);
    Bytes limit = stored.slice(in.position(), stored.length());
    Optional<BigInteger> maximum =
        concurrent ? Optional.of(in.u128()) : in.optional(BcsReader::u128);
    if (amount.signum() > 0 && maximum.isPresent() && supply.compareTo(maximum.get()) > 0) {
      throw new IllegalArgumentException(
          "The asset's supply would be "
              + supply
              + ", above its maximum of "
              + maximum.get()
              + ".");
    }
    object
        .with(
            holder,
            Optional.of(Bytes.wrap(new BcsWriter().u128(supply).fixed(limit.unwrap()).toArray())))
        .storeIn(state, key);
  }

  /** A store that was upgraded keeps its balance in an aggregator beside it. */
  private static StructTag balanceHolder(ResourceGroup object) {
    return object.get(CONCURRENT_BALANCE).isPresent() ? CONCURRENT_BALANCE : STORE;
  }

  private static int balanceOffset(StructTag holder) {
    return holder.equals(STORE) ? Address.LENGTH : 0;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
