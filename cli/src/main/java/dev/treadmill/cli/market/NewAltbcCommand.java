package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "create", description = "Open a pool that sells an amount of X for Y.")
final class NewAltbcCommand implements Callable<Integer> {
  private static final int PRICE_DECIMALS = 18;

  @Parameters(index = "0", paramLabel = "AMOUNT", description = TokenCommand.AMOUNT)
  String amount;

  @Parameters(index = "1", paramLabel = "X", description = TokenCommand.TOKEN)
  String sold;

  @Parameters(index = "2", paramLabel = "Y", description = TokenCommand.TOKEN)
  String collateral;

  @Option(
      names = "--p0",
      paramLabel = "PRICE",
      required = true,
      description = "The price at the foot of the curve, in whole Y for one X.")
  String p0;

  @Option(names = "--v", paramLabel = "PRICE", description = "How steep it is. Default: p0.")
  @Nullable String v;

  @Option(
      names = "--c",
      paramLabel = "AMOUNT",
      description = "How much X damps the slope. Default: a tenth of the deposit.")
  @Nullable String c;

  @Option(
      names = "--x-min",
      paramLabel = "AMOUNT",
      description = "Where on the curve it opens. Default: a tenth of the deposit.")
  @Nullable String xMin;

  @Option(
      names = "--inactive",
      paramLabel = "AMOUNT",
      description = "The part of the deposit that earns no revenue. Default: 0.")
  String inactive = "0";

  @Option(names = "--fee-bps", paramLabel = "BPS", description = "For providers. Default: 30.")
  long feeBps = 30;

  @Mixin Protocol protocol;
  @Mixin Signing signing;

  @Override
  public Integer call() {
    Token x = signing.catalog().token(sold);
    Token y = signing.catalog().token(collateral);
    long units = x.amount(amount);
    long tenth = Math.max(1, Long.divideUnsigned(units, 10));
    return signing.send(
        Calls.of(
            "altbc::create",
            x,
            y,
            fixedPoint(p0, x, y),
            fixedPoint(Objects.requireNonNullElse(v, p0), x, y),
            c == null ? tenth : x.amount(c),
            xMin == null ? tenth : x.amount(xMin),
            units,
            x.amount(inactive),
            feeBps,
            protocol.feeBps,
            signing.accountOrOwn(protocol.account)),
        done -> {
          JsonNode created = Signing.event(done, "altbc::Created");
          JsonNode price = Signing.event(done, "altbc::CurveState").at("/line/spot_price");
          return List.of(
              "Opened %s at %s.".formatted(Catalog.address(created.get("pool")), x.price(price, y)),
              "Founder position  " + Catalog.address(created.get("founder_position")),
              "Inactive position " + Catalog.address(created.get("inactive_position")));
        });
  }

  private static BigInteger fixedPoint(String price, Token x, Token y) {
    return Token.u128(
        y.unitPrice(price, x.denomination().decimals()).movePointRight(PRICE_DECIMALS), price);
  }
}
