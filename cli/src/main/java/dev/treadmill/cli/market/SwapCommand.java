package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.json.Json;
import java.math.BigInteger;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code treadmill swap}. */
@Command(
    name = "swap",
    description = "Trade in the built-in pools, by symbol and in whole tokens.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = LiquidityCommand.class)
public final class SwapCommand {
  @Command(name = "pools", description = "Show the pools, with their reserves and prices.")
  void pools(@Mixin NodeClient node, @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    List<Pool> pools = catalog.pools();
    output.print(
        Json.array(pools, Pool::json),
        pools.isEmpty()
            ? List.of("There are no pools. `treadmill swap liquidity add` opens one.")
            : pools.stream().map(pool -> row(catalog, pool)).toList());
  }

  @Command(name = "quote", description = "Show what a trade would give, and its price impact.")
  void quote(@Mixin Order order, @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    Quote quote = order.bestQuote(signing, new Slippage(), catalog.deadline());
    signing.output().print(quote.json(), quote.lines("Would swap", catalog));
  }

  @Command(name = "trade", description = "Swap one token for another, by the best route.")
  int trade(@Mixin Order order, @Mixin Slippage slippage, @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    long deadline = catalog.deadline();
    Quote quote = order.bestQuote(signing, slippage, deadline);
    return signing.send(
        order.call(quote, slippage, deadline),
        transaction -> settled(quote, transaction).lines("Swapped", catalog));
  }

  /** The amounts that moved, which differ from the quote's if another trade came between. */
  private static Quote settled(Quote quote, JsonNode transaction) {
    List<JsonNode> hops = Signing.events(transaction, "pool::Swapped");
    return new Quote(
        quote.from(),
        quote.to(),
        quote.route(),
        new BigInteger(hops.get(0).get("amount_in").asText()),
        new BigInteger(hops.get(hops.size() - 1).get("amount_out").asText()));
  }

  private static String row(Catalog catalog, Pool pool) {
    Token a = catalog.token(pool.assetA());
    Token b = catalog.token(pool.assetB());
    BigInteger reserveA = pool.reserve(a.address());
    BigInteger reserveB = pool.reserve(b.address());
    return "%s  %s and %s, %s, fee %d bps"
        .formatted(
            pool.address(),
            a.format(reserveA),
            b.format(reserveB),
            a.price(reserveA, b, reserveB),
            pool.feeBps());
  }
}
