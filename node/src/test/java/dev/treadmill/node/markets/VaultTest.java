package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class VaultTest {
  @AutoClose private static final TestNode node = TestNode.start();
  private static final long ONE = 100_000_000;

  private final Trader admin = new Trader(node);
  private final Trader user = new Trader(node);
  private final Address collateral = user.newToken("COLL", 1000 * ONE);
  private final JsonNode created =
      event(admin.run("vault::create", collateral, "Stable", "STBL", 3 * ONE), "vault::Created");
  private final Address vault = address(created, "vault");
  private final Address debt = address(created, "debt_asset");

  @Test
  void aPositionMintsUpToTwoThirdsOfItsWorthAndGetsAllBack() {
    user.run("vault::deposit_and_mint", vault, 10 * ONE, 20 * ONE);

    user.fails("EUNDERCOLLATERALIZED", "vault::mint", vault, 1);
    user.fails("EUNDERCOLLATERALIZED", "vault::withdraw", vault, 1);
    user.fails("EEXCEEDS_DEBT", "vault::repay", vault, 20 * ONE + 1);
    user.fails("EZERO_AMOUNT", "vault::repay", vault, 0);
    user.fails("ENOT_ADMIN", "vault::set_price", vault, 9 * ONE);
    admin.fails("EEXCEEDS_COLLATERAL", "vault::withdraw", vault, 1);
    admin.fails("ENOT_ADMIN", "token::mint", debt, admin, 1);
    user.run("vault::repay", vault, 20 * ONE);
    user.run("vault::withdraw", vault, 10 * ONE);
    assertThat(List.of(user.balance(collateral), user.balance(debt)))
        .containsExactly(1000 * ONE, 0L);
  }

  @Test
  void aFallInPriceLetsAnyoneLiquidateForATenthMore() {
    user.run("vault::deposit_and_mint", vault, 10 * ONE, 20 * ONE);
    user.run("token::transfer", debt, admin, 20 * ONE);
    admin.fails("EHEALTHY", "vault::liquidate", vault, user, ONE, 0, ANY);

    admin.run("vault::set_price", vault, 2 * ONE);

    admin.fails("ESLIPPAGE", "vault::liquidate", vault, user, 4 * ONE, 220_000_001, ANY);
    admin.fails("EEXPIRED", "vault::liquidate", vault, user, 4 * ONE, 0, 1);
    admin.run("vault::liquidate", vault, user, 4 * ONE, 220_000_000, ANY);
    assertThat(admin.balance(collateral)).isEqualTo(220_000_000);
    admin.run("vault::liquidate", vault, user, 16 * ONE, 0, ANY);
    assertThat(admin.balance(collateral)).isEqualTo(10 * ONE);
  }

  @Test
  void randomOperationsSucceedJustWhenTheRatioAllows() {
    Random random = new Random(1);
    long held = 0;
    long owed = 0;
    for (int step = 0; step < 40; step++) {
      long amount = 1L + random.nextInt(1000);
      int action = random.nextInt(4);
      long nextHeld = held + (action == 0 ? amount : action == 1 ? -amount : 0);
      long nextOwed = owed + (action == 2 ? amount : action == 3 ? -amount : 0);
      String function = "vault::" + List.of("deposit", "withdraw", "mint", "repay").get(action);
      boolean allowed = nextOwed >= 0 && nextHeld * 3 * 100 >= nextOwed * 150;

      assertThat(user.attempt(function, vault, amount).get("success").asBoolean())
          .isEqualTo(allowed);

      held = allowed ? nextHeld : held;
      owed = allowed ? nextOwed : owed;
      assertThat(user.balance(collateral)).isEqualTo(1000 * ONE - held);
      assertThat(user.balance(debt)).isEqualTo(owed);
    }
  }
}
