package dev.treadmill.cli.market;

import dev.treadmill.types.Address;
import dev.treadmill.types.Denomination;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "create", description = "Launch a new token.")
final class NewLaunchCommand implements Callable<Integer> {
  private static final int TOKEN_DECIMALS = 8;

  @Parameters(paramLabel = "SYMBOL")
  String symbol;

  @Option(
      names = "--price",
      paramLabel = "PRICE",
      required = true,
      description = "Of the first token, in whole coins. The last costs four times as much.")
  String price;

  @Option(
      names = "--goal",
      paramLabel = "AMOUNT",
      required = true,
      description = "The market capitalization at which it closes. It raises a third of that.")
  String goal;

  @Option(
      names = "--coin",
      paramLabel = "TOKEN",
      description = "What to raise: a symbol, an asset's address or a coin type. Default: APT.")
  String coin = "APT";

  @Option(names = "--fee-bps", paramLabel = "BPS", description = "Of each trade. Default: 100.")
  long feeBps = 100;

  @Option(
      names = "--exchange",
      paramLabel = "ADDRESS",
      description = "An object of 0xd::exchange to graduate to. Default: a pool with 30 bps.")
  @Nullable Address exchange;

  @Option(names = "--name", paramLabel = "NAME", description = "Default: the symbol.")
  @Nullable String name;

  @Option(names = "--description", paramLabel = "TEXT")
  String description = "";

  @Option(names = "--banner-uri", paramLabel = "URI")
  String banner = "";

  @Mixin Links links;
  @Mixin Signing signing;

  @Override
  public Integer call() {
    Catalog catalog = signing.catalog();
    Catalog.checked(() -> Denomination.newSymbol(symbol));
    Optional<StructTag> coinType = Catalog.coinType(coin);
    Token raised = coinType.map(catalog::coin).orElseGet(() -> catalog.token(coin));
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                Objects.requireNonNullElse(name, symbol),
                symbol,
                description,
                links.icon,
                banner,
                links.project));
    if (coinType.isEmpty()) {
      arguments.add(raised);
    }
    arguments.addAll(priceAsFraction(raised));
    arguments.add(Catalog.checked(() -> raised.denomination().parseSupply(goal)));
    arguments.add(feeBps);
    String function = "launchpad::initialize";
    if (coinType.isPresent()) {
      function = "coin_launchpad::initialize";
      arguments.add(Optional.ofNullable(exchange));
    } else if (exchange != null) {
      function = "launchpad::initialize_with_exchange";
      arguments.add(exchange);
    }
    EntryFunction call = Calls.of(function, arguments.toArray());
    boolean shadowed = catalog.withSymbol(symbol).isPresent();
    return signing.send(
        coinType.map(call::withTypes).orElse(call),
        done -> {
          Address at = Catalog.address(Signing.event(done, "launchpad::Launched").get("launch"));
          String launched = "Launched %s at %s.".formatted(symbol, at);
          return shadowed
              ? List.of(
                  launched, "An older token has this symbol, so name this launch by its address.")
              : List.of(launched);
        });
  }

  /** Base units of the coin, and the base units of the token that they buy. */
  private List<BigInteger> priceAsFraction(Token raised) {
    BigDecimal ratio = raised.unitPrice(price, TOKEN_DECIMALS);
    int decimals = Math.max(ratio.scale(), 0);
    return List.of(
        Token.u128(ratio.movePointRight(decimals), price),
        Token.u128(BigDecimal.ONE.movePointRight(decimals), price));
  }
}
