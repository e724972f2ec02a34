package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A quoted trade along a bonding curve. A launch and an ALTBC pool name their functions alike, and
 * differ only in what they call the token on sale and the coin that pays for it.
 */
record CurveTrade(
    Curve curve, Address market, boolean isBuy, Token from, Token to, JsonNode amounts)
    implements Bid {

  /** The names of fields, in a market's state and in its trades. */
  enum Curve {
    LAUNCH(Market.Kind.LAUNCH, "token", "coin", "tokens", "coins"),
    ALTBC(Market.Kind.ALTBC, "asset_x", "asset_y", "x", "y");

    private final Market.Kind kind;
    private final String token;
    private final String coin;
    private final String tokens;
    private final String coins;

    Curve(Market.Kind kind, String token, String coin, String tokens, String coins) {
      this.kind = kind;
      this.token = token;
      this.coin = coin;
      this.tokens = tokens;
      this.coins = coins;
    }

    /** The trade in the chosen market, or else in each market of the pair, best first. */
    List<CurveTrade> quotes(Catalog catalog, Terms terms, @Nullable Address chosen) {
      List<Market> markets = chosen == null ? kind.all(catalog) : List.of(kind.at(catalog, chosen));
      Token from = chosen == null ? catalog.token(terms.pay) : within(catalog, markets, terms.pay);
      Token to = chosen == null ? catalog.token(terms.get) : within(catalog, markets, terms.get);
      List<Market> ofPair =
          markets.stream()
              .filter(market -> sells(market, to, from) || sells(market, from, to))
              .toList();
      if (ofPair.isEmpty()) {
        throw kind.missing("of %s and %s".formatted(from.symbol(), to.symbol()));
      }
      long units = terms.units(from, to);
      return Bid.from(
          ofPair,
          market -> {
            boolean isBuy = sells(market, to, from);
            String view = kind.module + "::quote_" + function(isBuy, terms);
            JsonNode amounts = catalog.view(view, market.address(), units).get(0);
            return new CurveTrade(this, market.address(), isBuy, from, to, amounts);
          });
    }

    /** In a chosen market a symbol is that market's, even if an older token has it too. */
    private Token within(Catalog catalog, List<Market> chosen, String name) {
      return Stream.of(token, coin)
          .map(field -> catalog.token(chosen.get(0).address(field)))
          .filter(own -> own.symbol().equalsIgnoreCase(name))
          .findFirst()
          .orElseGet(() -> catalog.token(name));
    }

    private boolean sells(Market market, Token sold, Token paid) {
      return market.address(token).equals(sold.address())
          && market.address(coin).equals(paid.address());
    }
  }

  @Override
  public BigInteger in() {
    return Catalog.number(amounts.get(isBuy ? curve.coins : curve.tokens));
  }

  @Override
  public BigInteger out() {
    return Catalog.number(amounts.get(isBuy ? curve.tokens : curve.coins));
  }

  @Override
  public String venue() {
    return market.toString();
  }

  /** The call of this module that makes the trade. */
  EntryFunction call(String module, Terms terms, Slippage slippage, long deadline) {
    return Calls.of(
        module + "::" + function(isBuy, terms),
        market,
        terms.units(from, to),
        terms.exactOut ? slippage.maximum(in()) : slippage.minimum(out()),
        deadline);
  }

  /** With the amounts that moved, which differ from the quote's if another trade came between. */
  CurveTrade settled(JsonNode moved) {
    return new CurveTrade(curve, market, isBuy, from, to, moved);
  }

  JsonNode json() {
    return Json.object()
        .put("market", market.toString())
        .put("asset_in", from.address().toString())
        .put("asset_out", to.address().toString())
        .put("amount_in", in().toString())
        .put("amount_out", out().toString())
        .put("fee", fee().toString());
  }

  /** For people, after a verb that says whether the trade has happened. */
  List<String> lines(String verb) {
    return List.of(
        "%s %s for %s.".formatted(verb, from.format(in()), to.format(out())),
        "Price  " + (isBuy ? to.price(out(), from, in()) : from.price(in(), to, out())),
        "Fee    " + (isBuy ? from : to).format(fee()),
        "Market " + market);
  }

  private BigInteger fee() {
    return curve == Curve.LAUNCH
        ? Catalog.number(amounts.get("fee"))
        : Catalog.number(amounts.get("lp_fee")).add(Catalog.number(amounts.get("protocol_fee")));
  }

  private static String function(boolean isBuy, Terms terms) {
    return (isBuy ? "buy_" : "sell_") + terms.exactness();
  }
}
