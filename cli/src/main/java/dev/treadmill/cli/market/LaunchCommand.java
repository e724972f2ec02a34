package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code treadmill launch}. */
@Command(
    name = "launch",
    description = "Sell a new token along a curve, and open its pool at the goal.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = NewLaunchCommand.class)
public final class LaunchCommand {
  private static final String LAUNCH = "Its token's symbol, or the launch's address.";
  private static final Market.Kind KIND = Market.Kind.LAUNCH;

  /** The option that chooses among launches whose tokens have one symbol. */
  static final class Choice {
    @Option(names = "--launch", paramLabel = "ADDRESS", description = "Default: the token's.")
    @Nullable Address address;
  }

  @Command(name = "list", description = "Show the launches, oldest first.")
  void list(@Mixin NodeClient node, @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    KIND.print(
        KIND.all(catalog),
        output,
        launch -> token(catalog, launch).symbol() + ", " + stage(catalog, launch));
  }

  @Command(name = "show", description = "Show a launch, and an account's virtual balance in it.")
  void show(
      @Parameters(paramLabel = "LAUNCH", description = LAUNCH) String name,
      @Parameters(paramLabel = "ACCOUNT", defaultValue = "0", description = TokenCommand.OR_FIRST)
          String account,
      @Mixin NodeClient node,
      @Mixin Output output) {
    Catalog catalog = new Catalog(node);
    Market launch = KIND.oldest(catalog, name);
    Token token = token(catalog, launch);
    Token coin = coin(catalog, launch);
    Address at = launch.address();
    JsonNode price = catalog.view("launchpad::price", at).get(0);
    JsonNode held = catalog.view("launchpad::virtual_balance", at, node.address(account)).get(0);
    String exchange = catalog.view("launchpad::exchange", at).at("/0/vec/0/inner").textValue();
    output.print(
        launch
            .json()
            .put("price", price.asText())
            .put("exchange", exchange)
            .put("virtual_balance", held.asText()),
        List.of(
            "Launch   " + at,
            "Stage    " + stage(catalog, launch),
            "Price    " + token.price(price, coin),
            "Closes   " + token.price(catalog.view("launchpad::target_price", at).get(0), coin),
            "Exchange " + Objects.requireNonNullElse(exchange, "the built-in pools"),
            "Fees     %s, at %s bps"
                .formatted(coin.format(launch.get("fees")), launch.get("sale/fee_bps").asText()),
            "Holding  " + token.format(held)));
  }

  @Command(name = "quote", description = "Show what a purchase or a sale would give.")
  void quote(
      @Mixin Terms terms, @Mixin Choice choice, @Mixin NodeClient node, @Mixin Output output) {
    CurveTrade quote =
        CurveTrade.Curve.LAUNCH.quotes(new Catalog(node), terms, choice.address).get(0);
    output.print(quote.json(), quote.lines("Would swap"));
  }

  @Command(name = "trade", description = "Buy a launch's token, or sell it back.")
  int trade(
      @Mixin Terms terms, @Mixin Choice choice, @Mixin Slippage slippage, @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    CurveTrade quote = CurveTrade.Curve.LAUNCH.quotes(catalog, terms, choice.address).get(0);
    Optional<StructTag> coin = Catalog.coinType(terms.pay);
    EntryFunction call =
        quote.call(
            coin.isPresent() ? "coin_launchpad" : "launchpad", terms, slippage, catalog.deadline());
    return signing.send(
        coin.map(call::withTypes).orElse(call),
        done -> {
          JsonNode moved = Signing.event(done, "launchpad::Traded").get("trade");
          List<String> lines = new ArrayList<>(quote.settled(moved).lines("Swapped"));
          lines.add("Stage  " + stage(catalog, KIND.at(catalog, quote.market())));
          return lines;
        });
  }

  @Command(name = "bundle", description = "Buy tokens for several accounts at one price.")
  int bundle(
      @Parameters(index = "0", paramLabel = "LAUNCH", description = LAUNCH) String name,
      @Parameters(index = "1..*", arity = "1..*", paramLabel = "ACCOUNT=AMOUNT") List<String> parts,
      @Mixin Slippage slippage,
      @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    Market launch = KIND.oldest(catalog, name);
    Token token = token(catalog, launch);
    List<Address> recipients = new ArrayList<>();
    List<Long> amounts = new ArrayList<>();
    for (String part : parts) {
      String[] halves = part.split("=", -1);
      if (halves.length != 2) {
        throw new CommandException(
            CommandException.USAGE, "'" + part + "' is not ACCOUNT=AMOUNT, as in 1=500.");
      }
      recipients.add(signing.account(halves[0]));
      amounts.add(token.amount(halves[1]));
    }
    BigInteger total =
        amounts.stream().map(Catalog::unsigned).reduce(BigInteger.ZERO, BigInteger::add);
    JsonNode cost =
        catalog.view("launchpad::quote_buy_exact_out", launch.address(), total).at("/0/coins");
    return signing.send(
        Calls.of(
            "launchpad::bundle_buy",
            launch.address(),
            recipients,
            amounts,
            slippage.maximum(Catalog.number(cost)),
            catalog.deadline()),
        done ->
            List.of(
                "Bought %s for %s, for %d accounts."
                    .formatted(
                        token.format(total),
                        coin(catalog, launch)
                            .format(Signing.event(done, "launchpad::BundleBuy").get("coins")),
                        recipients.size())));
  }

  @Command(name = "transfer", description = "Send a part of the sender's virtual balance.")
  int transfer(
      @Parameters(paramLabel = "AMOUNT", description = TokenCommand.AMOUNT) String amount,
      @Parameters(paramLabel = "LAUNCH", description = LAUNCH) String name,
      @Option(names = "--to", paramLabel = "ACCOUNT", required = true, description = Accounts.HELP)
          String to,
      @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    Market launch = KIND.oldest(catalog, name);
    Token token = token(catalog, launch);
    long units = token.amount(amount);
    Address recipient = signing.account(to);
    return signing.send(
        Calls.of("launchpad::transfer_from_virtual_balance", launch.address(), recipient, units),
        done -> List.of("Sent %s to %s.".formatted(token.format(units), recipient)));
  }

  @Command(name = "graduate", description = "Open the market of a launch that is at its goal.")
  int graduate(
      @Parameters(paramLabel = "LAUNCH", description = LAUNCH) String name,
      @Option(
              names = "--fall-back",
              description = "Open the usual pool, a day after the goal, and not its own exchange.")
          boolean fallBack,
      @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    Market launch = KIND.oldest(catalog, name);
    String function = fallBack ? "fall_back_to_pool" : "set_bonding_curve_goal_reached";
    return signing.send(
        Calls.of("launchpad::" + function, launch.address()),
        done -> {
          JsonNode opened = Signing.event(done, "launchpad::Graduated");
          return List.of(
              "Opened a market of %s and %s at %s."
                  .formatted(
                      token(catalog, launch).format(opened.get("tokens")),
                      coin(catalog, launch).format(opened.get("coins")),
                      Catalog.address(opened.get("pool"))));
        });
  }

  @Command(name = "claim", description = "Turn the sender's virtual balance into tokens.")
  int claim(
      @Parameters(paramLabel = "LAUNCH", description = LAUNCH) String name,
      @Mixin Signing signing) {
    return collect(signing, name, "claim", "Claimed", "token");
  }

  @Command(name = "fees", description = "Take a launch's fees, as its owner.")
  int fees(
      @Parameters(paramLabel = "LAUNCH", description = LAUNCH) String name,
      @Mixin Signing signing) {
    return collect(signing, name, "extract_fees", "FeeExtracted", "coin");
  }

  private static int collect(
      Signing signing, String name, String function, String event, String assetField) {
    Catalog catalog = signing.catalog();
    Market launch = KIND.oldest(catalog, name);
    Token asset = catalog.token(launch.address(assetField));
    return signing.send(
        Calls.of("launchpad::" + function, launch.address()),
        done -> {
          JsonNode amount = Signing.event(done, "launchpad::" + event).get("amount");
          return List.of("Received " + asset.format(amount) + ".");
        });
  }

  private static String stage(Catalog catalog, Market launch) {
    if (!launch.get("pool/vec").isEmpty()) {
      return "graduated to " + launch.address("pool/vec/0");
    }
    BigInteger forSale = launch.number("sale/initial_supply").shiftRight(1);
    BigInteger sold = launch.number("sale/initial_supply").subtract(launch.number("sale/supply"));
    String raised = coin(catalog, launch).format(launch.get("vault"));
    return sold.equals(forSale)
        ? "at its goal with %s; `treadmill launch graduate` opens its market".formatted(raised)
        : "%d%% sold, %s raised"
            .formatted(sold.multiply(BigInteger.valueOf(100)).divide(forSale), raised);
  }

  private static Token token(Catalog catalog, Market launch) {
    return catalog.token(launch.address("token"));
  }

  private static Token coin(Catalog catalog, Market launch) {
    return catalog.token(launch.address("coin"));
  }
}
