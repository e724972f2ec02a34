package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Address;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a user wants to swap, and finding the best quote for it. */
final class Order {
  /** Each route costs a request. */
  private static final int MAX_ROUTES = 64;

  private static final Comparator<Quote> BEST_FIRST =
      Comparator.comparing(Quote::out).reversed().thenComparing(Quote::in);

  @Parameters(index = "0", paramLabel = "AMOUNT", description = TokenCommand.AMOUNT)
  String amount;

  @Parameters(index = "1", paramLabel = "PAY", description = TokenCommand.TOKEN)
  String pay;

  @Parameters(index = "2", paramLabel = "GET", description = TokenCommand.TOKEN)
  String get;

  @Option(names = "--exact-out", description = "AMOUNT is what to get, not what to pay.")
  boolean exactOut;

  @Option(
      names = "--route",
      paramLabel = "POOL",
      split = ",",
      description = "The addresses of the pools to pass through. Default: the best route.")
  List<Address> chosen = new ArrayList<>();

  /** The chain quotes each route, so the command line holds no second copy of the formula. */
  Quote bestQuote(Catalog catalog) {
    Token from = catalog.token(pay);
    Token to = catalog.token(get);
    String units = Long.toUnsignedString((exactOut ? to : from).amount(amount));
    String view = exactOut ? "router::quote_exact_out" : "router::quote_exact_in";
    List<Quote> quotes = new ArrayList<>();
    List<CommandException> refusals = new ArrayList<>();
    for (Route route : routes(catalog.pools(), from, to)) {
      try {
        JsonNode amounts = catalog.view(view, route.addresses(), from.address(), units).get(0);
        BigInteger in = new BigInteger(amounts.get(0).asText());
        BigInteger out = new BigInteger(amounts.get(amounts.size() - 1).asText());
        quotes.add(new Quote(from, to, route, in, out));
      } catch (CommandException tooThin) {
        refusals.add(tooThin);
      }
    }
    return quotes.stream().min(BEST_FIRST).orElseThrow(() -> refusals.get(0));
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
