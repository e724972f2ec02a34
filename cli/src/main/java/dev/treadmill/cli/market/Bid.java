package dev.treadmill.cli.market;

import dev.treadmill.cli.console.CommandException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** One market's terms for a trade, among which a command chooses. */
interface Bid {
  /** The most for the least. */
  Comparator<Bid> BEST_FIRST = Comparator.comparing(Bid::out).reversed().thenComparing(Bid::in);

  /** The asset that the trader pays. */
  Token from();

  /** In base units. It is zero for a sale of items. */
  BigInteger in();

  BigInteger out();

  /** The addresses of the markets, for people. */
  String venue();

  /** Quotes each market. One that cannot is left out, unless none can. */
  static <M, B extends Bid> List<B> from(List<M> markets, Function<M, B> quote) {
    List<B> bids = new ArrayList<>();
    List<CommandException> refusals = new ArrayList<>();
    for (M market : markets) {
      try {
        bids.add(quote.apply(market));
      } catch (CommandException cannot) {
        refusals.add(cannot);
      }
    }
    if (bids.isEmpty()) {
      throw refusals.get(0);
    }
    bids.sort(BEST_FIRST);
    return bids;
  }
}
