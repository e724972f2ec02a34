package dev.treadmill.cli.market;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.node.testing.TestNode;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MarketCliTest {
  @AutoClose private static final TestNode node = TestNode.startOnWallClock();

  @Test
  void anAccountIsFundedAndSwapsAtItsQuote() {
    assertThat(ok("token", "fund", "1000.5", "usd", "--to", 1)).contains("with 1000.5 USD.");
    JsonNode quote = Cli.at(node, "swap", "quote", 10_000, "USD", "GOLD", "--json").json();
    assertThat(quote.get("amount_out").asLong()).isEqualTo(493_579_017);
    assertThat(quote.get("price_impact_percent").asText()).isEqualTo("0.987158");

    assertThat(ok("swap", "trade", 250, "USD", "APT", "--from", 1))
        .contains("Swapped 250 USD for 24.91878899 APT.", "Price impact 0.02%");
    assertThat(ok("token", "balance", 1)).contains("750.5 USD").doesNotContain("GOLD");
  }

  @Test
  void aNewTokenGetsAPoolAndIsReachedThroughOthers() {
    ok("token", "create", "DAD", "--decimals", 2, "--maximum", 5000, "--from", 2);
    ok("token", "mint", 5000, "DAD", "--from", 2);
    ok("token", "create", "MUM", "--from", 2);
    ok("token", "mint", 5000, "MUM", "--from", 2);
    assertThat(Cli.at(node, "swap", "quote", 1, "APT", "DAD").err()).contains("No route");
    ok("swap", "liquidity", "add", 1000, "MUM", 100, "APT", "--from", 2);
    ok("swap", "liquidity", "add", 1000, "DAD", 1000, "MUM", "--from", 2);

    assertThat(ok("swap", "liquidity", "add", 999, "MUM", 500, "DAD", "--from", 2))
        .contains("Added 500 DAD and 500 MUM");
    ok("dev", "increase-time", "30d");
    assertThat(ok("swap", "trade", "12.5", "APT", "DAD", "--exact-out", "--from", 3))
        .contains("for 12.5 DAD.", "APT > MUM > DAD", "0.60%");
    assertThat(ok("swap", "liquidity", "remove", "MUM", "DAD", "--from", 2))
        .contains("Removed 1487.");
    assertThat(ok("swap", "pools")).contains("1 GOLD = 200 APT");
  }

  @Test
  void theAdminManagesATokenBySymbol() {
    ok("token", "create", "ICE");
    ok("token", "mint", 3, "ICE");
    ok("token", "transfer", 2, "ICE", "--to", 4);
    ok("token", "burn", ".5", "ICE", "--holder", 4);
    ok("token", "freeze", "ICE", 4);
    ok("token", "set-admin", "ICE", 5);

    assertThat(ok("token", "balance", 4, "ICE")).startsWith("1.5 ICE (frozen)");
    assertThat(Cli.at(node, "token", "unfreeze", "ICE", 4))
        .matches(cli -> cli.exitCode() == 1 && cli.out().contains("ENOT_ADMIN"));
    assertThat(ok("token", "create", "ice", "--from", 6))
        .contains("An older token has this symbol");
    assertThat(ok("token", "list")).contains("supply 2.5 ICE");
  }

  @Test
  void mistakesNameTheirCause() {
    assertFails(2, "USD has 6 decimals", "swap", "quote", "0.0000001", "USD", "APT");
    assertFails(2, "not an amount of USD", "swap", "quote", "1,5", "USD", "APT");
    assertFails(2, "more than the largest", "token", "fund", "999999999999", "APT");
    assertFails(2, "two different tokens", "swap", "trade", 1, "APT", "0xa");
    assertFails(2, "not a percentage", "swap", "trade", 1, "APT", "USD", "--slippage", 101);
    assertFails(2, "chain's own asset", "token", "create", "apt");
    assertFails(1, "No token has the symbol 'USDC'", "swap", "trade", 1, "APT", "USDC");
    assertFails(1, "ENO_LIQUIDITY", "swap", "quote", 501, "APT", "GOLD", "--exact-out");
    assertFails(1, "b0b that trades 0xa", "swap", "quote", 1, "APT", "USD", "--route", "0xb0b");
    assertFails(1, "has no shares", "swap", "liquidity", "remove", "APT", "USD");
  }

  private static String ok(Object... arguments) {
    Cli cli = Cli.at(node, arguments);
    assertThat(cli.exitCode()).as("%s", cli).isZero();
    return cli.out();
  }

  private static void assertFails(int exitCode, String cause, Object... arguments) {
    Cli cli = Cli.at(node, arguments);
    assertThat(cli.err()).contains(cause);
    assertThat(cli.exitCode()).isEqualTo(exitCode);
  }
}
