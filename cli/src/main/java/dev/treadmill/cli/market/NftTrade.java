package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * A quoted purchase from an NFT pool, or a sale to one.
 *
 * @param items none, if the pool is to choose {@code count} of them
 */
record NftTrade(NftPool pool, boolean isBuy, List<Address> items, long count, JsonNode price)
    implements Bid {

  /** The parameter and the option that say which pools may take a trade. */
  static final class Pools {
    @Parameters(index = "0", paramLabel = "POOL", description = NftPool.HELP)
    String name;

    @Option(
        names = "--asset",
        paramLabel = "TOKEN",
        description = "Take a collection's pools that trade for this. Default: its oldest pool's.")
    @Nullable String asset;

    /** The trade in each pool that can price it, best first. */
    Iterator<NftTrade> quotes(Catalog catalog, boolean isBuy, List<String> names, long count) {
      List<Market> named = Market.Kind.NFT.named(catalog, name);
      Address wanted =
          asset == null ? named.get(0).address("asset") : catalog.token(asset).address();
      List<NftPool> pools =
          named.stream()
              .filter(pool -> pool.address("asset").equals(wanted))
              .map(pool -> new NftPool(catalog, pool))
              .toList();
      if (pools.isEmpty()) {
        throw Market.Kind.NFT.missing("of '%s' for %s".formatted(name, asset));
      }
      List<Address> items = names.stream().map(pools.get(0)::item).toList();
      long traded = items.isEmpty() ? count : items.size();
      String view = isBuy ? "nft_pool::quote_buy" : "nft_pool::quote_sell";
      return Bid.from(
              pools,
              pool ->
                  new NftTrade(
                      pool,
                      isBuy,
                      items,
                      traded,
                      catalog.view(view, pool.address(), traded).get(0)))
          .iterator();
    }
  }

  @Override
  public Token from() {
    return pool.asset();
  }

  @Override
  public BigInteger in() {
    return isBuy ? total() : BigInteger.ZERO;
  }

  @Override
  public BigInteger out() {
    return isBuy ? BigInteger.ZERO : total();
  }

  @Override
  public String venue() {
    return pool.address().toString();
  }

  BigInteger total() {
    return Catalog.number(price.get("total"));
  }

  EntryFunction call(Slippage slippage, long deadline) {
    if (!isBuy) {
      return Calls.of("nft_pool::sell", pool.address(), items, slippage.minimum(total()), deadline);
    }
    long most = slippage.maximum(total());
    return items.isEmpty()
        ? Calls.of("nft_pool::buy_any", pool.address(), count, most, deadline)
        : Calls.of("nft_pool::buy", pool.address(), items, most, deadline);
  }

  /** Tells of an event {@code nft_pool::Traded}. */
  List<String> report(JsonNode traded) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s %s for %s."
            .formatted(
                traded.get("is_buy").asBoolean() ? "Bought" : "Sold",
                items(traded.get("items").size()),
                pool.asset().format(traded.at("/price/total"))));
    traded.get("items").forEach(item -> lines.add(pool.describe(item)));
    return lines;
  }

  static String items(long count) {
    return count + (count == 1 ? " item" : " items");
  }
}
