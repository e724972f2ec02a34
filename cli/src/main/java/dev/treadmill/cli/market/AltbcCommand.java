package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code treadmill altbc}. */
@Command(
    name = "altbc",
    description = "Trade along an adjustable linear bonding curve.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {NewAltbcCommand.class, AltbcLiquidityCommand.class})
public final class AltbcCommand {
  static final String POOL = "The symbol of the token that it sells, or the pool's address.";
  static final Market.Kind KIND = Market.Kind.ALTBC;

  /** The option that chooses among the pools of a pair. */
  static final class Choice {
    @Option(names = "--pool", paramLabel = "ADDRESS", description = "Default: the pair's best.")
    @Nullable Address address;
  }

  @Command(name = "pools", description = "Show the pools, with their balances and prices.")
  void pools(@Mixin NodeClient node, @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    KIND.print(KIND.all(catalog), output, pool -> summary(catalog, pool));
  }

  @Command(name = "show", description = "Show a pool's curve and its positions.")
  void show(
      @Parameters(paramLabel = "POOL", description = POOL) String name,
      @Mixin NodeClient node,
      @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    Market pool = KIND.oldest(catalog, name);
    Token x = x(catalog, pool);
    JsonNode line = catalog.view("altbc::curve_state", pool.address()).get(0);
    List<Market> positions = positions(catalog, pool);
    List<String> lines = new ArrayList<>();
    lines.add(pool.address() + "  " + summary(catalog, pool));
    lines.add(
        "The curve is at %s, between %s and %s."
            .formatted(
                x.format(line.get("x")), x.format(line.get("x_min")), x.format(line.get("x_max"))));
    for (Market position : positions) {
      lines.add(
          "Position %s of %s: %s units, revenue %s"
              .formatted(
                  position.address(),
                  position.address("owner"),
                  x.bare(position.number("stake/units")),
                  y(catalog, pool).format(position.get("revenue"))));
    }
    ObjectNode json = pool.json().set("line", line);
    output.print(json.set("positions", Json.array(positions, Market::json)), lines);
  }

  @Command(name = "quote", description = "Show what a purchase or a sale would give.")
  void quote(@Mixin Terms terms, @Mixin Choice choice, @Mixin Signing signing) {
    CurveTrade quote = best(signing, terms, choice, new Slippage(), signing.catalog().deadline());
    signing.output().print(quote.json(), quote.lines("Would swap"));
  }

  @Command(name = "trade", description = "Buy a pool's token, or sell it back.")
  int trade(
      @Mixin Terms terms, @Mixin Choice choice, @Mixin Slippage slippage, @Mixin Signing signing) {
    long deadline = signing.catalog().deadline();
    CurveTrade quote = best(signing, terms, choice, slippage, deadline);
    return signing.send(
        quote.call("altbc", terms, slippage, deadline),
        done -> quote.settled(Signing.event(done, "altbc::Swapped").get("swap")).lines("Swapped"));
  }

  @Command(name = "pause", description = "Stop swaps and deposits, as the pool's owner.")
  int pause(
      @Parameters(paramLabel = "POOL", description = POOL) String name, @Mixin Signing signing) {
    return setPaused(signing, name, true);
  }

  @Command(name = "unpause", description = "Allow them again.")
  int unpause(
      @Parameters(paramLabel = "POOL", description = POOL) String name, @Mixin Signing signing) {
    return setPaused(signing, name, false);
  }

  @Command(name = "fees", description = "Take the protocol fees, as the protocol account.")
  int fees(
      @Parameters(paramLabel = "POOL", description = POOL) String name, @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    Market pool = signing.own(KIND.named(catalog, name), "protocol");
    return signing.send(
        Calls.of("altbc::claim_protocol_fees", pool.address()),
        done -> {
          JsonNode amount = Signing.event(done, "altbc::ProtocolFeesClaimed").get("amount");
          return List.of("Received " + y(catalog, pool).format(amount) + ".");
        });
  }

  /** Those that still have units, oldest first. */
  static List<Market> positions(Catalog catalog, Market pool) {
    return catalog.all("altbc::positions", pool.address()).stream()
        .map(Market::listed)
        .filter(position -> position.number("stake/units").signum() > 0)
        .toList();
  }

  static Token x(Catalog catalog, Market pool) {
    return catalog.token(pool.address("asset_x"));
  }

  static Token y(Catalog catalog, Market pool) {
    return catalog.token(pool.address("asset_y"));
  }

  private static CurveTrade best(
      Signing signing, Terms terms, Choice choice, Slippage slippage, long deadline) {
    return signing.firstAccepted(
        CurveTrade.Curve.ALTBC.quotes(signing.catalog(), terms, choice.address).iterator(),
        quote -> quote.call("altbc", terms, slippage, deadline));
  }

  private static int setPaused(Signing signing, String name, boolean paused) {
    Address pool = signing.own(KIND.named(signing.catalog(), name), "owner").address();
    return signing.send(
        Calls.of("altbc::set_paused", pool, paused),
        done -> List.of((paused ? "Paused " : "Unpaused ") + pool + "."));
  }

  private static String summary(Catalog catalog, Market pool) {
    Token x = x(catalog, pool);
    Token y = y(catalog, pool);
    if (pool.number("book/curve/units").signum() == 0) {
      return "%s for %s, closed".formatted(x.symbol(), y.symbol());
    }
    return "%s and %s, %s, fee %d bps%s"
        .formatted(
            x.format(pool.get("book/balance_x")),
            y.format(pool.get("book/balance_y")),
            x.price(catalog.view("altbc::spot_price", pool.address()).get(0), y),
            pool.number("book/lp_fee_bps").add(pool.number("book/protocol_fee_bps")),
            pool.get("paused").asBoolean() ? ", paused" : "");
  }
}
