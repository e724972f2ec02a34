package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static dev.treadmill.node.markets.Vectors.failsAsExpected;
import static dev.treadmill.node.markets.Vectors.fields;
import static dev.treadmill.node.markets.Vectors.u128;
import static dev.treadmill.node.markets.Vectors.u64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AltbcTest {
  @AutoClose private static final TestNode node = TestNode.start();
  private static final BigInteger ONE = BigInteger.TEN.pow(18);

  private final Trader owner = new Trader(node);
  private final Trader other = new Trader(node);
  private final Address x = owner.newToken("X", Long.MAX_VALUE);
  private final Address y = owner.newToken("Y", 1L << 60);

  @TestFactory
  Stream<DynamicTest> creationVectors() {
    return Vectors.each(
        "altbc_create",
        vector -> {
          JsonNode created = create(vector.get("input"));
          if (!failsAsExpected(created.get("vm_status").asText(), vector.get("expect"))) {
            assertPrice(address(event(created, "altbc::Created"), "pool"), vector.get("expect"));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> scenarioVectors() {
    return Vectors.each("altbc_scenarios", scenario -> new Scenario(scenario).play());
  }

  @Test
  void aPositionServesWhoeverOwnsIt() {
    JsonNode created = smallPool();
    Address founder = address(created, "founder_position");
    owner.run("altbc::buy_exact_out", address(created, "pool"), 20_000, ANY, ANY);
    assertCannotUse(other, founder);

    owner.run("0x1::object::transfer_call", founder, other);

    assertCannotUse(owner, founder);
    JsonNode simulated = other.view("altbc::simulate_withdrawal", founder, 100_000);
    long paid = simulated.get(1).asLong() + simulated.get(2).asLong();
    other.fails("ESLIPPAGE", "altbc::withdraw_all", founder, 0, paid + 1, ANY);
    other.run("altbc::withdraw_all", founder, 80_000, paid, ANY);
    assertThat(List.of(other.balance(x), other.balance(y))).containsExactly(80_000L, paid);
  }

  @Test
  void theOwnerStopsTradingButNeverAWithdrawal() {
    JsonNode created = smallPool();
    Address pool = address(created, "pool");
    Address founder = address(created, "founder_position");
    owner.fails("ESLIPPAGE", "altbc::buy_exact_out", pool, 20_000, 45_000, ANY);
    owner.fails("EEXPIRED", "altbc::buy_exact_out", pool, 20_000, ANY, 1);
    owner.run("altbc::buy_exact_out", pool, 20_000, ANY, ANY);
    other.fails("ENOT_OWNER", "altbc::set_paused", pool, true);
    other.fails("ENOT_OWNER", "allow_list::attach", pool, List.of(other));

    owner.run("altbc::set_paused", pool, true);
    owner.run("allow_list::attach", pool, List.of(other));

    owner.fails("EPAUSED", "altbc::sell_exact_in", pool, 1000, 0, ANY);
    owner.fails("EPAUSED", "altbc::open_position", pool, 1000, 1000, 0, ANY);
    owner.run("altbc::withdraw", founder, 1000, 0, 0, ANY);
    owner.run("altbc::claim_revenue", founder, 1);
    owner.run("altbc::set_paused", pool, false);
    assertThat(owner.attempt("altbc::sell_exact_in", pool, 1000, 0, ANY).get("vm_status").asText())
        .startsWith("Move abort in 0xd::allow_list");
  }

  @Test
  void onlyTheProtocolTakesItsFees() {
    Address pool = address(smallPool(), "pool");
    owner.run("altbc::buy_exact_in", pool, 10_000, 0, ANY);

    owner.fails("ENOT_OWNER_OF_FEES", "altbc::claim_protocol_fees", pool);
    other.run("altbc::claim_protocol_fees", pool);

    assertThat(other.balance(y)).isEqualTo(21);
  }

  private void assertCannotUse(Trader account, Address position) {
    account.fails("ENOT_OWNER_OF_POSITION", "altbc::deposit", position, 1000, 1000, 0, ANY);
    account.fails("ENOT_OWNER_OF_POSITION", "altbc::withdraw", position, 1000, 0, 0, ANY);
    account.fails("ENOT_OWNER_OF_POSITION", "altbc::withdraw_all", position, 0, 0, ANY);
    account.fails("ENOT_OWNER_OF_POSITION", "altbc::claim_revenue", position, 1);
  }

  private JsonNode smallPool() {
    return event(
        owner.run("altbc::create", x, y, ONE, ONE, 10_000, 10_000, 100_000, 0, 30, 20, other),
        "altbc::Created");
  }

  private JsonNode create(JsonNode terms) {
    return owner.attempt(
        "altbc::create",
        x,
        y,
        u128(terms, "p0_e18"),
        u128(terms, "V_e18"),
        u64(terms, "C"),
        u64(terms, "xMin"),
        u64(terms, "W"),
        u64(terms, "Wi"),
        u64(terms, "lp_fee_bps"),
        u64(terms, "protocol_fee_bps"),
        other);
  }

  private void assertPrice(Address pool, JsonNode state) {
    BigInteger price = new BigInteger(owner.view("altbc::spot_price", pool).get(0).asText());
    assertThat(new BigDecimal(price, 18))
        .isCloseTo(new BigDecimal(state.get("price").asText()), within(new BigDecimal("1e-18")));
  }

  /** One account plays every part, so its balances show what each step moved. */
  private final class Scenario {
    private final JsonNode vector;
    private final Address pool;
    private final Map<String, Address> positions = new HashMap<>();

    Scenario(JsonNode vector) {
      JsonNode created = event(create(vector.get("create")), "altbc::Created");
      this.vector = vector;
      this.pool = address(created, "pool");
      positions.put("founder", address(created, "founder_position"));
      positions.put("inactive", address(created, "inactive_position"));
    }

    void play() {
      assertState(vector.get("initial_state"));
      for (JsonNode step : vector.get("steps")) {
        JsonNode expected = step.get("expect");
        long hadX = owner.balance(x);
        long hadY = owner.balance(y);
        JsonNode done = perform(step);
        if (!failsAsExpected(done.get("vm_status").asText(), expected)) {
          assertState(step.get("state"));
        }
        assertThat(owner.balance(x) - hadX).as("%s", step).isEqualTo(gain(expected, "x"));
        assertThat(owner.balance(y) - hadY)
            .as("%s", step)
            .isEqualTo(gain(expected, "y") + expected.path("revenue").asLong());
      }
    }

    private JsonNode perform(JsonNode step) {
      String operation = step.get("op").asText();
      Address position = positions.get(step.path("position").asText());
      return switch (operation) {
        case "deposit" -> deposit(step, position);
        case "withdraw" ->
            owner.attempt("altbc::withdraw", position, u64(step, "units"), 0, 0, ANY);
        case "claim" -> owner.attempt("altbc::claim_revenue", position, u64(step, "amount"));
        default -> swap(step, operation);
      };
    }

    private JsonNode deposit(JsonNode step, Address position) {
      long maxX = u64(step, "max_x");
      long maxY = u64(step, "max_y");
      long units = step.at("/expect/units").asLong();
      if (position != null) {
        return owner.attempt("altbc::deposit", position, maxX, maxY, units, ANY);
      }
      JsonNode done = owner.run("altbc::open_position", pool, maxX, maxY, units, ANY);
      positions.put(step.get("position").asText(), address(event(done, "Deposited"), "position"));
      return done;
    }

    private JsonNode swap(JsonNode step, String operation) {
      JsonNode quote = owner.tryView("altbc::quote_" + operation, pool, step.get("amount"));
      JsonNode done =
          owner.attempt(
              "altbc::" + operation,
              pool,
              u64(step, "amount"),
              operation.endsWith("in") ? 0 : ANY,
              ANY);
      if (quote.has("result")) {
        JsonNode swap = event(done, "altbc::Swapped").get("swap");
        assertThat(swap).isEqualTo(quote.at("/result/0"));
        assertThat(fields(swap, "lp_fee", "protocol_fee"))
            .isEqualTo(fields(step.get("expect"), "lp_fee", "protocol_fee"));
      }
      return done;
    }

    private void assertState(JsonNode state) {
      assertThat(owner.view("altbc::liquidity", pool))
          .containsExactly(state.get("W"), state.get("Wi"));
      assertThat(owner.view("altbc::balances", pool))
          .containsExactly(
              state.get("balance_x"), state.get("balance_y"), state.get("protocol_fees"));
      if (state.has("price")) {
        assertPrice(pool, state);
      }
      for (Map.Entry<String, JsonNode> earned : state.path("revenue_available").properties()) {
        Address position = positions.get(earned.getKey());
        assertThat(owner.view("altbc::revenue_available", position))
            .containsExactly(earned.getValue());
      }
    }

    private static long gain(JsonNode expected, String asset) {
      return expected.path(asset + "_out").asLong() - expected.path(asset + "_in").asLong();
    }
  }
}
