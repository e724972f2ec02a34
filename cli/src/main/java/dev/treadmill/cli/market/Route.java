package dev.treadmill.cli.market;

import dev.treadmill.types.Address;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pools to pass through, and the assets before, between and after them. */
record Route(List<Address> assets, List<Pool> pools) {
  static final int MAX_POOLS = 3;

  private static final int BPS = 10_000;

  /** The routes of up to {@link #MAX_POOLS} pools that meet no asset twice, shortest first. */
  static List<Route> between(Address from, Address to, List<Pool> pools, int limit) {
    Route start = new Route(List.of(from), List.of());
    return IntStream.rangeClosed(1, MAX_POOLS)
        .boxed()
        .flatMap(length -> start.extensions(length, pools))
        .filter(route -> route.end().equals(to))
        .limit(limit)
        .toList();
  }

  Address end() {
    return assets.get(assets.size() - 1);
  }

  Route through(Pool pool) {
    return new Route(append(assets, pool.other(end())), append(pools, pool));
  }

  List<Address> addresses() {
    return pools.stream().map(Pool::address).toList();
  }

  /** The part of an input that the pools' fees take. */
  BigDecimal fee() {
    BigDecimal kept = BigDecimal.ONE;
    for (Pool pool : pools) {
      kept = kept.multiply(BigDecimal.valueOf(BPS - pool.feeBps(), 4));
    }
    return BigDecimal.ONE.subtract(kept);
  }

  /** The part by which an output falls short of what the pools' prices, less fees, would give. */
  BigDecimal priceImpact(BigInteger in, BigInteger out) {
    BigDecimal expected = new BigDecimal(in).multiply(BigDecimal.ONE.subtract(fee()));
    BigDecimal actual = new BigDecimal(out);
    for (int i = 0; i < pools.size(); i++) {
      expected = expected.multiply(new BigDecimal(pools.get(i).reserve(assets.get(i + 1))));
      actual = actual.multiply(new BigDecimal(pools.get(i).reserve(assets.get(i))));
    }
    return BigDecimal.ONE.subtract(actual.divide(expected, MathContext.DECIMAL64));
  }

  // These two follow the pools' formulas, to rank routes without a request for each. What a user
  // is shown and held to is the chain's quote.

  /** What the route gives for an input, if anything. */
  Optional<BigInteger> outputFor(BigInteger input) {
    BigInteger amount = input;
    for (int i = 0; i < pools.size(); i++) {
      BigInteger kept = amount.multiply(BigInteger.valueOf(BPS - pools.get(i).feeBps()));
      amount = kept.multiply(reserve(i, i + 1)).divide(scaled(reserve(i, i)).add(kept));
    }
    return Optional.of(amount).filter(output -> output.signum() > 0);
  }

  /** What the route takes for an output, if its pools hold that much. */
  Optional<BigInteger> inputFor(BigInteger output) {
    BigInteger amount = output;
    for (int i = pools.size() - 1; i >= 0; i--) {
      BigInteger left = reserve(i, i + 1).subtract(amount);
      if (left.signum() <= 0) {
        return Optional.empty();
      }
      BigInteger kept = left.multiply(BigInteger.valueOf(BPS - pools.get(i).feeBps()));
      amount = scaled(reserve(i, i).multiply(amount)).divide(kept).add(BigInteger.ONE);
    }
    return Optional.of(amount).filter(input -> input.bitLength() <= Long.SIZE);
  }

  private BigInteger reserve(int pool, int asset) {
    return pools.get(pool).reserve(assets.get(asset));
  }

  private static BigInteger scaled(BigInteger amount) {
    return amount.multiply(BigInteger.valueOf(BPS));
  }

  private Stream<Route> extensions(int length, List<Pool> all) {
    return length == 0
        ? Stream.of(this)
        : all.stream()
            .filter(pool -> pool.trades(end()) && !assets.contains(pool.other(end())))
            .flatMap(pool -> through(pool).extensions(length - 1, all));
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
