package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "liquidity",
    description = "Deposit in a pool, open one, or redeem its shares.",
    synopsisSubcommandLabel = "COMMAND")
final class LiquidityCommand {
  private static final int DEFAULT_FEE_BPS = 30;

  /** The options that choose among the pools of a pair. */
  static final class Choice {
    @Option(
        names = "--pool",
        paramLabel = "ADDRESS",
        description =
            "Default: the oldest of the pair that takes the deposit, or that the sender has shares of.")
    @Nullable Address address;

    @Option(
        names = "--fee-bps",
        paramLabel = "BPS",
        description = "Take a pool with this fee, in basis points. A new pool's default is 30.")
    @Nullable Integer feeBps;

    /** Oldest first. */
    List<Pool> find(Catalog catalog, Token a, Token b) {
      if (a.equals(b)) {
        throw new CommandException(CommandException.USAGE, "Name two different tokens.");
      }
      List<Pool> found =
          catalog.pools().stream()
              .filter(pool -> pool.trades(a.address()) && pool.trades(b.address()))
              .filter(pool -> address == null || pool.address().equals(address))
              .filter(pool -> feeBps == null || pool.feeBps() == feeBps)
              .toList();
      if (found.isEmpty() && address != null) {
        throw missing(a, b);
      }
      return found;
    }
  }

  @Command(
      name = "add",
      description =
          "Deposit up to these amounts in the pool's ratio. Opens the pool if there is none.")
  int add(
      @Parameters(paramLabel = "AMOUNT", description = TokenCommand.AMOUNT) String amount,
      @Parameters(paramLabel = "TOKEN", description = TokenCommand.TOKEN) String name,
      @Parameters(paramLabel = "OTHER_AMOUNT") String otherAmount,
      @Parameters(paramLabel = "OTHER_TOKEN") String otherName,
      @Option(names = "--new", description = "Open a pool even if the pair has one.") boolean isNew,
      @Mixin Choice choice,
      @Mixin Slippage slippage,
      @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    Token one = catalog.token(name);
    Token other = catalog.token(otherName);
    long units = one.amount(amount);
    long otherUnits = other.amount(otherAmount);
    int feeBps = choice.feeBps == null ? DEFAULT_FEE_BPS : choice.feeBps;
    List<Pool> pools = choice.find(catalog, one, other);
    Function<Pool, EntryFunction> depositTo =
        pool ->
            pool.assetA().equals(one.address())
                ? deposit(catalog, pool, units, otherUnits, slippage)
                : deposit(catalog, pool, otherUnits, units, slippage);
    EntryFunction call =
        isNew || pools.isEmpty()
            ? Calls.of("pool::create", one, other, units, otherUnits, (long) feeBps)
            : depositTo.apply(
                pools.stream()
                    .filter(
                        pool -> pools.size() == 1 || accepts(signing, () -> depositTo.apply(pool)))
                    .findFirst()
                    .orElse(pools.get(0)));
    return signing.send(
        call, done -> report(catalog, done, "pool::LiquidityAdded", "Added %s and %s for %s."));
  }

  @Command(name = "remove", description = "Redeem a pool's shares for its two tokens.")
  int remove(
      @Parameters(paramLabel = "TOKEN", description = TokenCommand.TOKEN) String name,
      @Parameters(paramLabel = "OTHER_TOKEN") String otherName,
      @Option(
              names = "--shares",
              paramLabel = "AMOUNT",
              description = "In whole shares, as in 1.5. Default: all of the sender's.")
          @Nullable String amount,
      @Mixin Choice choice,
      @Mixin Slippage slippage,
      @Mixin Signing signing) {
    Catalog catalog = signing.catalog();
    Token one = catalog.token(name);
    Token other = catalog.token(otherName);
    List<Address> pools = choice.find(catalog, one, other).stream().map(Pool::address).toList();
    if (pools.isEmpty()) {
      throw missing(one, other);
    }
    Address pool =
        pools.stream()
            .filter(at -> catalog.balance(signing.address(), at).signum() > 0)
            .findFirst()
            .orElse(pools.get(0));
    long held = catalog.balance(signing.address(), pool).longValue();
    if (held == 0) {
      throw new CommandException(signing.address() + " has no shares of the pool " + pool + ".");
    }
    long shares = amount == null ? held : catalog.token(pool).amount(amount);
    JsonNode quote =
        catalog.view("pool::quote_remove_liquidity", pool, Long.toUnsignedString(shares));
    long deadline = catalog.deadline();
    return signing.send(
        EntryFunction.of(
            "0xd::pool::remove_liquidity",
            pool::write,
            out -> out.u64(shares),
            out -> out.u64(slippage.minimum(new BigInteger(quote.get(0).asText()))),
            out -> out.u64(slippage.minimum(new BigInteger(quote.get(1).asText()))),
            out -> out.u64(deadline)),
        done -> report(catalog, done, "pool::LiquidityRemoved", "Removed %s and %s for %s."));
  }

  /** Making the call takes a quote, which fails if the pool cannot price the deposit. */
  private static boolean accepts(Signing signing, Supplier<EntryFunction> call) {
    try {
      return signing.refusal(call.get()).isEmpty();
    } catch (CommandException cannotPrice) {
      return false;
    }
  }

  private static EntryFunction deposit(
      Catalog catalog, Pool pool, long maxA, long maxB, Slippage slippage) {
    JsonNode quote =
        catalog.view(
            "pool::quote_add_liquidity",
            pool.address(),
            Long.toUnsignedString(maxA),
            Long.toUnsignedString(maxB));
    long minShares = slippage.minimum(new BigInteger(quote.get(2).asText()));
    long deadline = catalog.deadline();
    return EntryFunction.of(
        "0xd::pool::add_liquidity",
        pool.address()::write,
        out -> out.u64(maxA),
        out -> out.u64(maxB),
        out -> out.u64(minShares),
        out -> out.u64(deadline));
  }

  private static List<String> report(
      Catalog catalog, JsonNode transaction, String eventType, String sentence) {
    JsonNode change = Signing.events(transaction, eventType).get(0);
    Pool pool = Pool.of(catalog.view("pool::describe", Catalog.address(change.get("pool"))).get(0));
    return List.of(
        sentence.formatted(
            catalog.token(pool.assetA()).format(change.get("amount_a")),
            catalog.token(pool.assetB()).format(change.get("amount_b")),
            catalog.token(pool.address()).format(change.get("shares"))),
        "Pool " + pool.address());
  }

  private static CommandException missing(Token a, Token b) {
    return new CommandException(
        "There is no such pool of %s and %s. `treadmill swap pools` shows them."
            .formatted(a.symbol(), b.symbol()));
  }
}
