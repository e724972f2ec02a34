package dev.treadmill.genesis;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.Address;
import dev.treadmill.types.Denomination;
import dev.treadmill.types.Octas;
import dev.treadmill.types.move.StructTag;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One of each market besides the pools, to try. All trade for APT and make their own tokens, so
 * they need none of a genesis's assets and change the supply of none.
 */
final class SampleMarkets {
  private static final long WHOLE = Octas.PER_APT;
  private static final BigInteger E18 = BigInteger.TEN.pow(18);
  private static final Value BLANK = Value.string("");
  private static final String COLLECTION = "Treadmill Runners";
  private static final int ITEMS = 5;

  private final Faucet faucet;
  private final Value protocol;

  private SampleMarkets(DirectWrites writes, Address protocol) {
    this.faucet = new Faucet(writes);
    this.protocol = Value.address(protocol);
  }

  /** The markets and their positions pass to {@code owner}. */
  static void open(DirectWrites writes, Optional<Address> owner) {
    SampleMarkets samples = new SampleMarkets(writes, owner.orElse(Genesis.FAUCET));
    Genesis.step(
        "open the sample markets",
        () -> {
          for (List<Address> made :
              List.of(samples.launch(), samples.nftPool(), samples.altbcPool(), samples.vault())) {
            owner.ifPresent(to -> samples.faucet.handOver(made, to));
          }
        });
  }

  /** Opens at 0.001 APT, and closes once it has raised 1,000. */
  private List<Address> launch() {
    return faucet.create(
        "0xd::launchpad::new",
        Value.string("Liftoff"),
        Value.string("LIFTOFF"),
        Value.string("A sample launch."),
        BLANK,
        BLANK,
        BLANK,
        apt(),
        Value.u128(BigInteger.ONE),
        Value.u128(BigInteger.valueOf(1000)),
        Value.u128(BigInteger.valueOf(3000 * WHOLE)),
        Value.u64(100));
  }

  /** A trade pool that bids 1 APT, in linear steps of 0.1, with a fee of 1%. */
  private List<Address> nftPool() {
    Address collection =
        faucet
            .create(
                "0x4::collection::create_unlimited_collection",
                Value.string("A sample collection."),
                Value.string(COLLECTION),
                noRoyalty(),
                BLANK)
            .get(0);
    List<Address> pool =
        faucet.create(
            "0xd::nft_pool::new",
            Faucet.object(collection),
            apt(),
            Value.u8(2),
            Value.u8(0),
            Value.u64(WHOLE),
            Value.u64(WHOLE / 10),
            Value.u64(100),
            Value.u64(0),
            protocol);
    List<Value> items = new ArrayList<>();
    // The pool sells its newest item first.
    for (int number = ITEMS; number > 0; number--) {
      items.add(Value.address(item("Runner #" + number)));
    }
    faucet.mint(FrameworkState.APT, 10 * WHOLE);
    faucet.call(
        "0xd::nft_pool::deposit",
        Faucet.object(pool.get(0)),
        Value.u64(10 * WHOLE),
        Value.vector(ValueKind.ADDRESS, items));
    return pool;
  }

  private Address item(String name) {
    return faucet
        .create(
            "0x4::token::create_named_token",
            Value.string(COLLECTION),
            BLANK,
            Value.string(name),
            noRoyalty(),
            BLANK)
        .get(0);
  }

  /** Sells a million tokens from 0.0175 APT on, with a fee of 0.3%. */
  private List<Address> altbcPool() {
    Address token =
        faucet.newToken(new Markets.Asset("Slope", new Denomination("SLOPE", 8), Optional.empty()));
    long units = 1_000_000 * WHOLE;
    faucet.mint(token, units);
    BigInteger cent = E18.divide(BigInteger.valueOf(100));
    return faucet.create(
        "0xd::altbc::new",
        Faucet.object(token),
        apt(),
        Value.u128(cent),
        Value.u128(cent),
        Value.u64(units / 10),
        Value.u64(units / 10),
        Value.u64(units),
        Value.u64(0),
        Value.u64(Markets.DEFAULT_FEE_BPS),
        Value.u64(0),
        protocol);
  }

  /** Values APT at 10, as the default pools do. */
  private List<Address> vault() {
    return faucet.create(
        "0xd::vault::new",
        apt(),
        Value.string("Vault Dollar"),
        Value.string("VAULTUSD"),
        Value.u64(10 * WHOLE));
  }

  private Value noRoyalty() {
    return faucet.option(StructTag.parse("0x4::royalty::Royalty"), Optional.empty());
  }

  private static Value apt() {
    return Faucet.object(FrameworkState.APT);
  }
}
