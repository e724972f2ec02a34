package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a user wants to swap in the pools, and finding the best quote for it. */
final class Order {
  /** Keeps the search short where many pools link the same tokens. */
  private static final int MAX_ROUTES = 10_000;

  @Mixin Terms terms;

  @Option(
      names = "--route",
      paramLabel = "POOL",
      split = ",",
      description = "The addresses of the pools to pass through. Default: the best route.")
  List<Address> chosen = new ArrayList<>();

  /** The best route whose pools would take the sender's trade, as the chain quotes it. */
  Quote bestQuote(Signing signing, Slippage slippage, long deadline) {
    Catalog catalog = signing.catalog();
    Token from = catalog.token(terms.pay);
    Token to = catalog.token(terms.get);
    long units = terms.units(from, to);
    List<Route> routes = routes(catalog.pools(), from, to);
    Iterator<Quote> bestFirst =
        routes.stream()
            .flatMap(route -> estimate(route, from, to, Catalog.unsigned(units)).stream())
            .sorted(Bid.BEST_FIRST)
            .iterator();
    // Where no route can make the trade, the chain's quote says why.
    Route best =
        bestFirst.hasNext()
            ? signing.firstAccepted(bestFirst, quote -> call(quote, slippage, deadline)).route()
            : routes.get(0);
    String view = "router::quote_" + terms.exactness();
    JsonNode amounts = catalog.view(view, best.addresses(), from.address(), units).get(0);
    return new Quote(
        from,
        to,
        best,
        Catalog.number(amounts.get(0)),
        Catalog.number(amounts.get(amounts.size() - 1)));
  }

  EntryFunction call(Quote quote, Slippage slippage, long deadline) {
    return Calls.of(
        "router::swap_" + terms.exactness(),
        quote.route().addresses(),
        quote.from(),
        (terms.exactOut ? quote.out() : quote.in()).longValue(),
        terms.exactOut ? slippage.maximum(quote.in()) : slippage.minimum(quote.out()),
        deadline);
  }

  private Optional<Quote> estimate(Route route, Token from, Token to, BigInteger units) {
    return terms.exactOut
        ? route.inputFor(units).map(in -> new Quote(from, to, route, in, units))
        : route.outputFor(units).map(out -> new Quote(from, to, route, units, out));
  }

  private List<Route> routes(List<Pool> pools, Token from, Token to) {
    if (!chosen.isEmpty()) {
      return List.of(chosenRoute(pools, from, to));
    }
    if (from.equals(to)) {
      throw new CommandException(CommandException.USAGE, "Name two different tokens.");
    }
    List<Route> routes = Route.between(from.address(), to.address(), pools, MAX_ROUTES);
    if (routes.isEmpty()) {
      throw new CommandException(
          "No route of up to %d pools leads from %s to %s. `treadmill swap liquidity add` opens a pool."
              .formatted(Route.MAX_POOLS, from.symbol(), to.symbol()));
    }
    return routes;
  }

  private Route chosenRoute(List<Pool> pools, Token from, Token to) {
    Route route = new Route(List.of(from.address()), List.of());
    for (Address address : chosen) {
      Address asset = route.end();
      route =
          route.through(
              pools.stream()
                  .filter(pool -> pool.address().equals(address) && pool.trades(asset))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new CommandException(
                              "There is no pool at %s that trades %s.".formatted(address, asset))));
    }
    if (!route.end().equals(to.address())) {
      throw new CommandException("The route does not end in " + to.symbol() + ".");
    }
    return route;
  }
}
