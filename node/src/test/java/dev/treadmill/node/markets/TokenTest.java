package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.APT;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokenTest {
  @AutoClose private static final TestNode node = TestNode.start();

  private final Trader admin = new Trader(node);
  private final Trader other = new Trader(node);

  @Test
  void theAdminMintsBurnsAndFreezes() {
    Address asset = admin.newToken("A", 100);
    admin.run("token::transfer", asset, other, 30);
    admin.run("token::set_frozen", asset, other, true);

    assertThat(admin.view("token::is_frozen", other.address(), asset).get(0).asBoolean()).isTrue();
    other.fails("ESTORE_IS_FROZEN", "token::transfer", asset, admin, 1);
    admin.run("token::burn", asset, other, 10);
    admin.run("token::set_frozen", asset, other, false);
    other.run("token::transfer", asset, admin, 5);
    assertThat(List.of(admin.balance(asset), other.balance(asset))).containsExactly(75L, 15L);
  }

  @Test
  void onlyTheAdminOfTheMomentManagesAToken() {
    Address asset = admin.newToken("A", 100);
    assertPowerless(other, asset);

    admin.run("token::set_admin", asset, other);

    assertPowerless(admin, asset);
    other.run("token::mint", asset, other, 1);
    other.fails("EUNKNOWN_TOKEN", "token::mint", APT, other, 1);
  }

  @Test
  void amountsMustBePositiveHeldAndWithinTheMaximum() {
    JsonNode created =
        admin.run("token::create", "Cap", "CAP", (byte) 0, Optional.of(BigInteger.TEN));
    Address asset = address(event(created, "token::Created"), "asset");
    admin.run("token::mint", asset, admin, 10);

    for (String function : List.of("token::mint", "token::burn", "token::transfer")) {
      admin.fails("EZERO_AMOUNT", function, asset, admin, 0);
    }
    admin.fails("EMAX_SUPPLY_EXCEEDED", "token::mint", asset, other, 1);
    admin.fails("EOVERFLOW", "token::mint", asset, admin, ANY);
    admin.fails("EINSUFFICIENT_BALANCE", "token::burn", asset, other, 1);
    admin.fails("EUNNAMED", "token::create", "Name", "", (byte) 0, Optional.empty());
  }

  @Test
  void theFaucetHasTheTestAssetsAndNoOthers() {
    node.http().call("faucet_fund", "address", other.address(), "amount", 7, "asset", "usd");
    Address foreign = admin.newToken("MINE", 1);

    assertThat(node.http().get("/v1/accounts/" + other.address() + "/balance/USD").text())
        .isEqualTo("7");
    assertThat(refusal("MINE")).contains("The faucet has APT and the test assets", "MINE");
    assertThat(refusal(foreign)).contains(foreign.toString());
    assertThat(refusal("NOPE")).contains("No token has the symbol 'NOPE'");
  }

  @Test
  void aRevertForgetsASymbol() {
    JsonNode snapshot = node.http().call("dev_snapshot");
    admin.newToken("BRIEF", 1);
    node.http().call("dev_setBalance", "address", other.address(), "amount", 3, "asset", "BRIEF");

    node.http().call("dev_revert", "id", snapshot);

    assertThat(refusal("BRIEF")).contains("No token has the symbol");
  }

  @Test
  void theFaucetStillHasItsAssetsAfterARestart(@TempDir Path folder) {
    for (int start = 1; start <= 2; start++) {
      try (TestNode stored = TestNode.startIn(folder)) {
        stored.http().call("faucet_fund", "address", "0xb0b", "amount", 5, "asset", "GOLD");
        JsonNode balance =
            stored.http().call("ledger_getBalance", "address", "0xb0b", "asset", "GOLD");
        assertThat(balance.asInt()).isEqualTo(5 * start);
      }
    }
  }

  private String refusal(Object asset) {
    return node.http()
        .error("faucet_fund", "address", other.address(), "amount", 1, "asset", asset)
        .get("message")
        .asText();
  }

  private void assertPowerless(Trader account, Address asset) {
    account.fails("ENOT_ADMIN", "token::mint", asset, account, 1);
    account.fails("ENOT_ADMIN", "token::burn", asset, admin, 1);
    account.fails("ENOT_ADMIN", "token::set_frozen", asset, admin, true);
    account.fails("ENOT_ADMIN", "token::set_admin", asset, account);
  }
}
