package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.APT;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static dev.treadmill.node.markets.Vectors.assertReply;
import static dev.treadmill.node.markets.Vectors.fields;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PoolTest {
  @AutoClose private static final TestNode node = TestNode.start();
  private static final Trader owner = new Trader(node);
  private static final Address a = owner.newToken("A", 1L << 60);
  private static final Address b = owner.newToken("B", 1L << 60);

  private final Trader provider = withBoth(new Trader(node));

  @TestFactory
  Stream<DynamicTest> vectors() {
    return Vectors.each("constant_product", PoolTest::check);
  }

  @Test
  void limitsAndDeadlinesPassAtEquality() {
    Address pool = open(a, b, 1_000_000, 500_000);
    long now = node.view("0x1::timestamp::now_seconds").get(0).asLong();
    long before = provider.balance(b);

    provider.fails("ESLIPPAGE", "pool::swap_exact_in", pool, a, 200_000, 83_125, now);
    provider.fails("EEXPIRED", "pool::swap_exact_in", pool, a, 200_000, 0, now - 1);
    provider.fails("ESLIPPAGE", "pool::swap_exact_out", pool, a, 83_124, 199_997, now);
    provider.fails("ESLIPPAGE", "pool::add_liquidity", pool, 1000, 500, 708, now);
    provider.fails("ESLIPPAGE", "pool::remove_liquidity", pool, 707, 0, 500, now);
    provider.run("pool::swap_exact_in", pool, a, 200_000, 83_124, now);

    assertThat(provider.balance(b)).isEqualTo(before + 83_124);
  }

  @Test
  void sharesAreAnAssetThatAnyHolderRedeems() {
    Address pool = open(a, b, 4_000_000, 1_000_000);
    Trader heir = new Trader(node);
    heir.fails("EINSUFFICIENT_BALANCE", "pool::remove_liquidity", pool, 1000, 0, 0, ANY);
    heir.fails("EINSUFFICIENT_BALANCE", "pool::swap_exact_in", pool, a, 1000, 0, ANY);

    provider.run("token::transfer", pool, heir, 1_999_000);
    heir.run("pool::remove_liquidity", pool, 1_999_000, 0, 0, ANY);

    assertThat(List.of(heir.balance(a), heir.balance(b))).containsExactly(3_998_000L, 999_500L);
  }

  @Test
  void aRouteGivesItsQuoteEitherWayAndLeavesNothingBetween() {
    List<Address> route =
        List.of(open(a, APT, 1_000_000, 3_000_000), open(b, APT, 500_000, 900_000));
    Trader trader = withBoth(new Trader(node));
    long out = trader.view("router::quote_exact_in", route, a, 5000).at("/0/2").asLong();
    trader.fails("ESLIPPAGE", "router::swap_exact_in", route, a, 5000, out + 1, ANY);
    JsonNode first = trader.run("router::swap_exact_in", route, a, 5000, out, ANY);
    long apt = trader.balance(APT);
    long in = trader.view("router::quote_exact_out", route, a, 700).at("/0/0").asLong();
    JsonNode second = trader.run("router::swap_exact_out", route, a, 700, in, ANY);

    assertThat(event(first, "pool::Swapped").get("amount_out").asLong()).isEqualTo(out);
    assertThat(trader.balance(a)).isEqualTo((1L << 40) - 5000 - in);
    assertThat(trader.balance(b)).isEqualTo((1L << 40) + out + 700);
    assertThat(trader.balance(APT)).isEqualTo(apt - 100 * second.get("gas_used").asLong());
    List<Address> loop = List.of(route.get(0), route.get(0));
    trader.fails("EBAD_PARAMETER_ROUTE", "router::swap_exact_in", loop, a, 5000, 0, ANY);
    trader.fails("EBAD_PARAMETER_ASSET", "router::swap_exact_in", route, b, 5000, 0, ANY);
  }

  @Test
  void onlyTheOwnerAttachesLayersAndARouteCannotPassThem() {
    Address pool = open(a, b, 1_000_000, 1_000_000);
    owner.fails("ENOT_OWNER", "allow_list::attach", pool, List.of(owner));

    provider.run("allow_list::attach", pool, List.of(provider));

    JsonNode refused = owner.attempt("router::swap_exact_in", List.of(pool), a, 1000, 0, ANY);
    assertThat(refused.get("vm_status").asText()).startsWith("Move abort in 0xd::allow_list");
    JsonNode swap = provider.run("pool::swap_exact_in", pool, a, 1000, 0, ANY);
    assertThat(event(swap, "pool::Swapped").get("amount_out").asLong()).isEqualTo(996);
    owner.fails("ENOT_OWNER", "guard::detach", pool, "allow_list");
  }

  @Test
  void creationChecksItsParameters() {
    open(a, b, 2000, 2000);

    provider.fails("EPOOL_EXISTS", "pool::create", a, b, 2000, 2000, 30);
    provider.fails("EBAD_PARAMETER_SAME_ASSET", "pool::create", a, a, 2000, 2000, 30);
    provider.fails("EBAD_PARAMETER", "pool::create", a, b, 2000, 2000, 1001);
    provider.fails("EZERO_AMOUNT", "pool::create", a, b, 1000, 1000, 0);
  }

  private Address open(Address one, Address other, long amount, long otherAmount) {
    JsonNode created = provider.run("pool::create", one, other, amount, otherAmount, 30);
    return address(event(created, "pool::Created"), "pool");
  }

  private static Trader withBoth(Trader trader) {
    owner.run("token::mint", a, trader, 1L << 40);
    owner.run("token::mint", b, trader, 1L << 40);
    return trader;
  }

  private static void check(JsonNode vector) {
    JsonNode input = vector.get("input");
    JsonNode expected = vector.get("expect");
    switch (vector.get("op").asText()) {
      case "swap_exact_in" ->
          assertReply(
              owner.tryView(
                  vector.has("exceeds_u64")
                      ? "constant_product::amount_out"
                      : "pool::get_amount_out",
                  fields(input, "amount_in", "reserve_in", "reserve_out", "fee_bps")),
              expected,
              "amount_out");
      case "swap_exact_out" ->
          assertReply(
              owner.tryView(
                  "pool::get_amount_in",
                  fields(input, "amount_out", "reserve_in", "reserve_out", "fee_bps")),
              expected,
              "amount_in");
      case "add" ->
          assertReply(
              owner.tryView(
                  "constant_product::deposit",
                  fields(input, "max_a", "max_b", "reserve_a", "reserve_b", "total_shares")),
              expected,
              "a",
              "b",
              "shares");
      default ->
          assertReply(
              owner.tryView(
                  "constant_product::withdrawal",
                  fields(input, "shares", "reserve_a", "reserve_b", "total_shares")),
              expected,
              "a",
              "b");
    }
  }
}
