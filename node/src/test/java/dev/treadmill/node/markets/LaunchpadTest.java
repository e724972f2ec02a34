package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static dev.treadmill.node.markets.Vectors.assertReply;
import static dev.treadmill.node.markets.Vectors.failsAsExpected;
import static dev.treadmill.node.markets.Vectors.u128;
import static dev.treadmill.node.markets.Vectors.u64;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class LaunchpadTest {
  @AutoClose private static final TestNode node = TestNode.start();

  private final Trader creator = new Trader(node);
  private final Trader buyer = new Trader(node);
  private final Address coin = buyer.newToken("COIN", 1L << 60);

  @TestFactory
  Stream<DynamicTest> curveVectors() {
    return Vectors.each("launchpad_functions", this::checkFunction);
  }

  @TestFactory
  Stream<DynamicTest> scenarioVectors() {
    return Vectors.each("launchpad_scenarios", this::checkScenario);
  }

  @Test
  void onlyTheCreatorSetsTheGoalAndTakesTheFees() {
    Address launch = smallLaunch();
    buyer.fails("ENOT_OWNER", "launchpad::set_market_cap_goal", launch, big(6_000_000));
    creator.fails("ESAME_K", "launchpad::set_market_cap_goal", launch, big(2_999_999));
    creator.run("launchpad::set_market_cap_goal", launch, big(6_000_000));

    buyer.fails("ESLIPPAGE", "launchpad::buy_exact_in", launch, 10_000, 9852, ANY);
    buyer.fails("EEXPIRED", "launchpad::buy_exact_in", launch, 10_000, 0, 1);
    buyer.run("launchpad::buy_exact_in", launch, 10_000, 9851, ANY);

    creator.fails(
        "EBAD_PARAMETER_STARTED", "launchpad::set_market_cap_goal", launch, big(9_000_000));
    buyer.fails("ENOT_OWNER", "launchpad::extract_fees", launch);
    buyer.fails("ENOT_OWNER", "rate_limiter::attach", launch, 1);
    creator.run("launchpad::extract_fees", launch);
    assertThat(creator.balance(coin)).isEqualTo(100);
    creator.run("allow_list::attach", launch, List.of(creator));
    assertThat(
            buyer
                .attempt("launchpad::sell_exact_in", launch, 1000, 0, ANY)
                .get("vm_status")
                .asText())
        .startsWith("Move abort in 0xd::allow_list");
  }

  @Test
  void virtualBalancesMoveUntilTheGoalAndThenBecomeTokens() {
    Address launch = smallLaunch();
    Trader friend = new Trader(node);
    buyer.run("launchpad::buy_exact_out", launch, 1000, ANY, ANY);
    buyer.fails(
        "EBAD_PARAMETER_BATCH", "launchpad::batch_transfer", launch, List.of(friend), List.of());
    buyer.fails(
        "EINSUFFICIENT_BALANCE",
        "launchpad::batch_transfer",
        launch,
        List.of(friend, creator),
        List.of(600, 401));
    buyer.run("launchpad::batch_transfer", launch, List.of(friend, creator), List.of(600, 400));
    buyer.fails("EINSUFFICIENT_BALANCE", "launchpad::sell_exact_in", launch, 100, 0, ANY);
    friend.fails("EGOAL_NOT_REACHED", "launchpad::claim", launch);
    creator.fails("EGOAL_NOT_REACHED", "launchpad::set_bonding_curve_goal_reached", launch);

    buyer.run("launchpad::buy_exact_in", launch, 9_000_000, 0, ANY);

    friend.fails("ECLOSED", "launchpad::transfer_from_virtual_balance", launch, buyer, 1);
    friend.run("launchpad::claim", launch);
    friend.fails("EZERO_AMOUNT", "launchpad::claim", launch);
    friend.run("launchpad::distribute_virtual_balances", launch, List.of(friend, creator));
    Address pool = address(graduate(launch), "pool");
    Address token = address(friend.view("launchpad::describe", launch).get(0), "token");
    assertThat(List.of(friend.balance(token), creator.balance(token))).containsExactly(600L, 400L);
    friend.run("pool::swap_exact_in", pool, token, 600, 2000, ANY);
    friend.fails("EGRADUATED", "launchpad::set_bonding_curve_goal_reached", launch);
    creator.fails("ENOT_ADMIN", "token::mint", token, creator, 1);
    creator.fails("ENOT_OWNER", "rate_limiter::attach", pool, 1);
    creator.fails("EINSUFFICIENT_BALANCE", "pool::remove_liquidity", pool, 1000, 0, 0, ANY);
  }

  private void checkFunction(JsonNode vector) {
    JsonNode input = vector.get("input");
    JsonNode expected = vector.get("expect");
    String operation = vector.get("op").asText();
    Object[] arguments = input.properties().stream().map(Map.Entry::getValue).toArray();
    if (operation.equals("calculate_k")) {
      assertReply(buyer.tryView("bonding_curve::calculate_k", arguments), expected, "k");
      assertReply(
          buyer.tryView("bonding_curve::initial_reserves", arguments), expected, "y0", "s0");
    } else {
      assertReply(
          buyer.tryView("bonding_curve::calculate_" + operation, arguments),
          expected,
          operation.startsWith("price") ? "price_e18" : "result");
    }
  }

  private void checkScenario(JsonNode scenario) {
    JsonNode terms = scenario.get("create");
    Address launch =
        launch(u128(terms, "n"), u128(terms, "d"), u128(terms, "goal"), u64(terms, "fee_bps"));
    for (JsonNode step : scenario.get("steps")) {
      checkTrade(launch, step);
      assertThat(buyer.view("launchpad::reserves", launch))
          .containsExactly(step.at("/state/s"), step.at("/state/vault"), step.at("/state/fees"));
    }
    JsonNode expected = scenario.get("graduation");
    assertThat(buyer.view("pool::reserves", address(graduate(launch), "pool")))
        .containsExactly(
            expected.get("tokens"), expected.get("coins"), expected.get("total_shares"));
  }

  private void checkTrade(Address launch, JsonNode step) {
    String operation = step.get("op").asText();
    JsonNode expected = step.get("expect");
    JsonNode quote = buyer.tryView("launchpad::quote_" + operation, launch, step.get("amount"));
    long before = buyer.balance(coin);
    JsonNode done =
        buyer.attempt(
            "launchpad::" + operation,
            launch,
            u64(step, "amount"),
            operation.endsWith("in") ? 0 : ANY,
            ANY);
    if (!failsAsExpected(done.get("vm_status").asText(), expected)) {
      JsonNode trade = event(done, "launchpad::Traded").get("trade");
      assertThat(trade).isEqualTo(quote.at("/result/0"));
      assertThat(trade.get("tokens"))
          .isEqualTo(expected.get(expected.has("paid") ? "tokens_out" : "tokens_in"));
      assertThat(trade.get("fee")).isEqualTo(expected.get("fee"));
    }
    assertThat(buyer.balance(coin) - before)
        .isEqualTo(expected.path("received").asLong() - expected.path("paid").asLong());
  }

  private JsonNode graduate(Address launch) {
    return event(buyer.run("launchpad::set_bonding_curve_goal_reached", launch), "Graduated");
  }

  private Address smallLaunch() {
    return launch(BigInteger.ONE, BigInteger.ONE, big(3_000_000), 100);
  }

  private Address launch(BigInteger n, BigInteger d, BigInteger goal, long feeBps) {
    JsonNode launched =
        creator.run(
            "launchpad::initialize", "New", "NEW", "", "", "", "", coin, n, d, goal, feeBps);
    return address(event(launched, "Launched"), "launch");
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
