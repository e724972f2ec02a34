package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Address;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "liquidity",
    description = "Deposit in a pool, withdraw from it, or claim revenue.",
    synopsisSubcommandLabel = "COMMAND")
final class AltbcLiquidityCommand {
  /** A pool, and the sender's position in it. */
  static final class Holding {
    @Parameters(index = "0", paramLabel = "POOL", description = AltbcCommand.POOL)
    String name;

    @Option(
        names = "--position",
        paramLabel = "ADDRESS",
        description = "Default: the sender's newest, or for a deposit a new one.")
    @Nullable Address position;

    @Mixin Signing signing;

    /** The newest comes first, since the inactive position must leave before the founder's. */
    Market find() {
      Catalog catalog = signing.catalog();
      if (position != null) {
        return new Market(position, catalog.view("altbc::describe_position", position).get(0));
      }
      return AltbcCommand.KIND.named(catalog, name).stream()
          .flatMap(pool -> AltbcCommand.positions(catalog, pool).stream())
          .filter(held -> held.address("owner").equals(signing.address()))
          .reduce((older, newer) -> newer)
          .orElseThrow(
              () ->
                  new CommandException(
                      "%s has no position in a pool of %s.".formatted(signing.address(), name)));
    }

    Market poolOf(Market held) {
      return AltbcCommand.KIND.at(signing.catalog(), held.address("pool"));
    }
  }

  /** The option that names who is paid. */
  static final class Recipient {
    @Option(names = "--to", paramLabel = "ACCOUNT", description = TokenCommand.OR_SENDER)
    @Nullable String account;
  }

  @Command(name = "add", description = "Deposit up to these amounts, in the pool's ratio.")
  int add(
      @Mixin Holding holding,
      @Parameters(index = "1", paramLabel = "MAX_X", description = TokenCommand.AMOUNT) String maxX,
      @Parameters(index = "2", paramLabel = "MAX_Y") String maxY,
      @Mixin Slippage slippage) {
    Catalog catalog = holding.signing.catalog();
    Address position = holding.position;
    Market pool =
        position == null
            ? AltbcCommand.KIND.oldest(catalog, holding.name)
            : holding.poolOf(holding.find());
    Token x = AltbcCommand.x(catalog, pool);
    Token y = AltbcCommand.y(catalog, pool);
    JsonNode quote =
        catalog.view("altbc::simulate_deposit", pool.address(), x.amount(maxX), y.amount(maxY));
    return holding.signing.send(
        Calls.of(
            position == null ? "altbc::open_position_within" : "altbc::deposit_within",
            Objects.requireNonNullElse(position, pool.address()),
            x.amount(maxX),
            y.amount(maxY),
            slippage.minimum(Catalog.number(quote.get(1))),
            slippage.minimum(Catalog.number(quote.get(2))),
            slippage.minimum(Catalog.number(quote.get(0))),
            catalog.deadline()),
        done -> report("Added", Signing.event(done, "altbc::Deposited"), x, y));
  }

  @Command(name = "remove", description = "Withdraw a position's units, with their revenue.")
  int remove(
      @Mixin Holding holding,
      @Option(names = "--units", paramLabel = "AMOUNT", description = "Default: all of them.")
          @Nullable String amount,
      @Mixin Recipient recipient,
      @Mixin Slippage slippage) {
    Signing signing = holding.signing;
    Catalog catalog = signing.catalog();
    Market position = holding.find();
    Market pool = holding.poolOf(position);
    Token x = AltbcCommand.x(catalog, pool);
    Token y = AltbcCommand.y(catalog, pool);
    long units = amount == null ? position.number("stake/units").longValue() : x.amount(amount);
    JsonNode quote = catalog.view("altbc::simulate_withdrawal", position.address(), units);
    return signing.send(
        Calls.of(
            "altbc::withdraw_to",
            position.address(),
            units,
            signing.accountOrOwn(recipient.account),
            slippage.minimum(Catalog.number(quote.get(0))),
            slippage.minimum(Catalog.number(quote.get(1)).add(Catalog.number(quote.get(2)))),
            catalog.deadline()),
        done -> {
          JsonNode withdrawn = Signing.event(done, "altbc::Withdrawn");
          List<String> lines = new ArrayList<>(report("Removed", withdrawn, x, y));
          lines.add("Revenue  " + y.format(withdrawn.get("revenue")));
          return lines;
        });
  }

  @Command(name = "claim", description = "Take all of a position's revenue.")
  int claim(@Mixin Holding holding, @Mixin Recipient recipient) {
    Signing signing = holding.signing;
    Market position = holding.find();
    Token y = AltbcCommand.y(signing.catalog(), holding.poolOf(position));
    BigInteger revenue = position.number("revenue");
    if (revenue.signum() == 0) {
      throw new CommandException("The position " + position.address() + " has no revenue.");
    }
    Address to = signing.accountOrOwn(recipient.account);
    return signing.send(
        Calls.of("altbc::claim_revenue_to", position.address(), revenue.longValue(), to),
        done -> List.of("Sent %s to %s.".formatted(y.format(revenue), to)));
  }

  private static List<String> report(String verb, JsonNode change, Token x, Token y) {
    return List.of(
        "%s %s and %s for %s units."
            .formatted(
                verb,
                x.format(change.get("x")),
                y.format(change.get("y")),
                x.bare(Catalog.number(change.get("units")))),
        "Position " + Catalog.address(change.get("position")));
  }
}
