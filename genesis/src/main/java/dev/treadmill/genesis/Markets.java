package dev.treadmill.genesis;

import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Denomination;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * The test assets that a chain begins with, which its faucet mints, and their funded pools.
 *
 * @param samples whether it also has one of each other market
 */
public record Markets(List<Asset> assets, List<Pool> pools, boolean samples) {
  static final int DEFAULT_FEE_BPS = 30;

  private static final Denomination USD = new Denomination("USD", 6);
  private static final Denomination GOLD = new Denomination("GOLD", 8);

  /** One APT is worth 10 USD, and one GOLD 2,000, by any route. */
  public static final Markets DEFAULT =
      new Markets(
          List.of(
              new Asset("Test Dollar", USD, Optional.empty()),
              new Asset("Test Gold", GOLD, Optional.empty())),
          List.of(
              pool("100000", Denomination.APT, "1000000", USD),
              pool("500", GOLD, "100000", Denomination.APT),
              pool("500", GOLD, "1000000", USD)),
          true);

  /** The maximum supply is in base units. */
  public record Asset(String name, Denomination denomination, Optional<BigInteger> maximum) {
    void write(BcsWriter out) {
      out.string(name).string(denomination.symbol()).u8(denomination.decimals());
      out.optional(maximum, (units, to) -> to.u128(units));
    }
  }

  /** One side of a pool: base units of APT or of one of the assets. */
  public record Reserve(Denomination asset, long amount) {
    void write(BcsWriter out) {
      out.string(asset.symbol()).u64(amount);
    }

    @Override
    public String toString() {
      return asset.format(amount);
    }
  }

  public record Pool(Reserve a, Reserve b, int feeBps) {
    void write(BcsWriter out) {
      out.put(a::write).put(b::write).u32(feeBps);
    }
  }

  public Markets {
    assets = List.copyOf(assets);
    pools = List.copyOf(pools);
  }

  public Markets(List<Asset> assets, List<Pool> pools) {
    this(assets, pools, false);
  }

  private static Pool pool(String amountA, Denomination a, String amountB, Denomination b) {
    return new Pool(
        new Reserve(a, a.parse(amountA)), new Reserve(b, b.parse(amountB)), DEFAULT_FEE_BPS);
  }
}
