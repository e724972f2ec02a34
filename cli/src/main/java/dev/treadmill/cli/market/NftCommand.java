package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code treadmill nft}. */
@Command(
    name = "nft",
    description = "Trade digital assets in pools, along a curve.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {NewNftPoolCommand.class, NftInventoryCommand.class})
public final class NftCommand {
  private static final Market.Kind KIND = Market.Kind.NFT;

  /** The option for a number of items. */
  static final class Count {
    @Option(names = "--count", paramLabel = "N", description = "How many items. Default: 1.")
    long items = 1;
  }

  @Command(name = "pools", description = "Show the pools, or those of a collection.")
  void pools(
      @Parameters(paramLabel = "COLLECTION", arity = "0..1") @Nullable String name,
      @Mixin NodeClient node,
      @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    KIND.print(
        name == null ? KIND.all(catalog) : KIND.named(catalog, name),
        output,
        pool -> new NftPool(catalog, pool).summary());
  }

  @Command(name = "show", description = "Show a pool, and the items that it has for sale.")
  void show(
      @Parameters(paramLabel = "POOL", description = NftPool.HELP) String name,
      @Mixin NodeClient node,
      @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    NftPool pool = new NftPool(catalog, KIND.oldest(catalog, name));
    JsonNode inventory = pool.inventory();
    List<String> lines = new ArrayList<>(List.of(pool.address() + "  " + pool.summary()));
    inventory.get(1).forEach(item -> lines.add(pool.describe(item)));
    output.print(
        pool.market().json().put("coins", inventory.get(0).asText()).set("items", inventory.get(1)),
        lines);
  }

  @Command(name = "quote", description = "Show the best price of a purchase, or of a sale.")
  void quote(
      @Mixin NftTrade.Pools pools,
      @Mixin Count count,
      @Option(names = "--sell", description = "Quote a sale.") boolean sell,
      @Mixin NodeClient node,
      @Mixin Output output) {
    NftTrade best = pools.quotes(new Catalog(node), !sell, List.of(), count.items).next();
    output.print(
        Json.object().put("pool", best.venue()).setAll((ObjectNode) best.price()),
        List.of(
            "Would %s %s for %s."
                .formatted(
                    sell ? "sell" : "buy",
                    NftTrade.items(count.items),
                    best.pool().asset().format(best.total())),
            "Pool " + best.venue()));
  }

  @Command(name = "buy", description = "Buy the named items, or any, from the best pool.")
  int buy(
      @Mixin NftTrade.Pools pools,
      @Parameters(index = "1..*", arity = "0..*", paramLabel = "ITEM", description = NftPool.ITEM)
          @Nullable List<String> items,
      @Mixin Count count,
      @Mixin Slippage slippage,
      @Mixin Signing signing) {
    List<String> named = Objects.requireNonNullElse(items, List.of());
    return send(pools.quotes(signing.catalog(), true, named, count.items), slippage, signing);
  }

  @Command(name = "sell", description = "Sell items to the best pool.")
  int sell(
      @Mixin NftTrade.Pools pools,
      @Parameters(index = "1..*", arity = "1..*", paramLabel = "ITEM", description = NftPool.ITEM)
          List<String> items,
      @Mixin Slippage slippage,
      @Mixin Signing signing) {
    return send(pools.quotes(signing.catalog(), false, items, 0), slippage, signing);
  }

  @Command(name = "swap", description = "Sell items and buy others in one transaction.")
  int swap(
      @Mixin NftTrade.Pools pools,
      @Parameters(index = "1..*", arity = "1..*", paramLabel = "ITEM", description = NftPool.ITEM)
          List<String> offered,
      @Option(
              names = "--for",
              paramLabel = "ITEM",
              required = true,
              description = "An item to buy. Give it once for each.")
          List<String> wanted,
      @Option(
              names = "--in",
              paramLabel = "POOL",
              description = "Where to buy. Default: where the others are sold.")
          @Nullable String other,
      @Mixin Slippage slippage,
      @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    long deadline = catalog.deadline();
    NftTrade sale =
        signing.firstAccepted(
            pools.quotes(catalog, false, offered, 0), quote -> quote.call(slippage, deadline));
    NftPool source = holderOf(wanted, catalog, Objects.requireNonNullElse(other, pools.name));
    List<Address> items = wanted.stream().map(source::item).toList();
    BiFunction<Long, Long, EntryFunction> call =
        (maxExtra, minChange) ->
            Calls.of(
                "nft_router::sell_and_buy",
                List.of(sale.pool().address()),
                List.of(sale.items()),
                List.of(source.address()),
                List.of(items),
                maxExtra,
                minChange,
                deadline);
    // The sale may move the price of the purchase, so only a trial of both can tell it.
    List<JsonNode> halves =
        Signing.events(signing.trial(call.apply(-1L, 0L)), "nft_router::Routed");
    BigInteger extra =
        Catalog.unsigned(slippage.maximum(Catalog.number(halves.get(1).get("total"))))
            .subtract(Catalog.number(halves.get(0).get("total")));
    return signing.send(
        extra.signum() > 0
            ? call.apply(extra.longValue(), 0L)
            : call.apply(0L, extra.negate().longValue()),
        done ->
            Signing.events(done, "nft_pool::Traded").stream()
                .flatMap(traded -> sale.report(traded).stream())
                .toList());
  }

  private static NftPool holderOf(List<String> items, Catalog catalog, String name) {
    return KIND.named(catalog, name).stream()
        .map(pool -> new NftPool(catalog, pool))
        .filter(
            pool ->
                pool.inventory()
                    .get(1)
                    .valueStream()
                    .map(Catalog::address)
                    .anyMatch(pool.item(items.get(0))::equals))
        .findFirst()
        .orElseThrow(() -> KIND.missing("of '%s' that sells %s".formatted(name, items.get(0))));
  }

  private static int send(Iterator<NftTrade> quotes, Slippage slippage, Signing signing) {
    long deadline = signing.catalog().deadline();
    NftTrade best = signing.firstAccepted(quotes, quote -> quote.call(slippage, deadline));
    return signing.send(
        best.call(slippage, deadline),
        done -> best.report(Signing.event(done, "nft_pool::Traded")));
  }
}
