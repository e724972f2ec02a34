package dev.treadmill.cli.market;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pool",
    description = "Fill, empty or reprice a pool, as its owner.",
    synopsisSubcommandLabel = "COMMAND")
final class NftInventoryCommand {
  /** The pool that a command is about. Of a collection's pools, it is the sender's oldest. */
  static class Owned {
    @Parameters(index = "0", paramLabel = "POOL", description = NftPool.HELP)
    String name;

    @Mixin Signing signing;

    NftPool pool() {
      Catalog catalog = signing.catalog();
      return new NftPool(catalog, signing.own(Market.Kind.NFT.named(catalog, name), "owner"));
    }

    /** Sends a call, and shows the pool as it then is. */
    int send(NftPool pool, String function, Object... others) {
      Catalog catalog = signing.catalog();
      Object[] arguments = Stream.concat(Stream.of(pool.address()), Stream.of(others)).toArray();
      return signing.send(
          Calls.of("nft_pool::" + function, arguments),
          done ->
              List.of(new NftPool(catalog, Market.Kind.NFT.at(catalog, pool.address())).summary()));
    }
  }

  /** A pool, and what goes into it or comes out. */
  static final class Goods extends Owned {
    @Parameters(index = "1..*", paramLabel = "ITEM", description = NftPool.ITEM)
    List<String> items = new ArrayList<>();

    @Option(names = "--coins", paramLabel = "AMOUNT", description = TokenCommand.AMOUNT)
    String coins = "0";

    int move(String function) {
      NftPool pool = pool();
      return send(
          pool, function, pool.asset().amount(coins), items.stream().map(pool::item).toList());
    }
  }

  @Command(name = "deposit", description = "Put in items and coins.")
  int deposit(@Mixin Goods goods) {
    return goods.move("deposit");
  }

  @Command(name = "withdraw", description = "Take out items and coins.")
  int withdraw(@Mixin Goods goods) {
    return goods.move("withdraw");
  }

  @Command(name = "set-prices", description = "Change the spot price, the step or the fee.")
  int setPrices(
      @Mixin Owned owned,
      @Option(names = "--spot", paramLabel = "AMOUNT", description = NewNftPoolCommand.SPOT)
          @Nullable String spot,
      @Option(names = "--step", paramLabel = "STEP", description = NewNftPoolCommand.STEP)
          @Nullable String step,
      @Option(names = "--fee-bps", paramLabel = "BPS") @Nullable Long feeBps) {
    NftPool pool = owned.pool();
    Market now = pool.market();
    return owned.send(
        pool,
        "set_prices",
        spot == null ? now.number("curve/spot").longValue() : pool.asset().amount(spot),
        step == null
            ? now.number("curve/delta").longValue()
            : pool.shape().parse(step, pool.asset()),
        feeBps == null ? now.number("curve/fee_bps").longValue() : feeBps);
  }
}
