package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.testing.FormatOne;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README beside {@code markets.dump} has the script that opened these positions. */
class MarketUpgradeTest {
  @TempDir Path scratch;

  private Trader me;
  private JsonNode opening;

  @Test
  void positionsOfTheFirstReleaseCloseAfterAnUpgrade() throws IOException {
    Path folder = scratch.resolve("data");
    var storage =
        new NodeConfig.Storage(
            Optional.of(folder),
            false,
            false,
            Optional.of(FormatOne.dumpIn(scratch, "markets.dump")));
    try (TestNode node = TestNode.start(storage, Optional.empty(), new MiningMode.Instant())) {
      me = new Trader(node, FormatOne.OWNER);
      opening = node.http().get("/v1/transactions/by_version/2").json();
      node.http().call("dev_upgradeFramework");

      closeThePool();
      closeTheNftPool();
      closeTheLaunch();
      closeTheAltbcPool();
      closeTheVault();
    }
    FormatOne.verify(folder);
  }

  /** Its outflow cap has 400 of 1,000 left, in the older form of that layer's state. */
  private void closeThePool() {
    JsonNode created = event(opening, "pool::Created");
    Address pool = address(created, "pool");
    Address x = address(created, "asset_a");
    me.fails("EOUTFLOW_CAPPED", "pool::swap_exact_out", pool, x, 401, ANY, ANY);
    me.run("pool::swap_exact_out", pool, x, 400, ANY, ANY);
    me.run("guard::detach", pool, me.view("guard::layers", pool).at("/0/0/name").asText());

    me.run("pool::remove_liquidity", pool, me.balance(pool), 999_000, 998_000, ANY);
    assertThat(me.balance(pool)).isZero();
  }

  private void closeTheNftPool() {
    Address pool = listed("nft_pool", "pools", "Created", "pool");
    me.run("nft_pool::buy_any", pool, 1, 110, ANY);
    me.run("nft_pool::withdraw", pool, 610, List.of());
    assertThat(me.view("nft_pool::inventory", pool)).isEqualTo(Http.json("['0', []]"));
  }

  private void closeTheLaunch() {
    Address launch = listed("launchpad", "launches", "Launched", "launch");
    me.run("launchpad::buy_exact_in", launch, 2_000_000, 499_000, ANY);
    me.run("launchpad::set_bonding_curve_goal_reached", launch);
    me.run("launchpad::claim", launch);
    me.run("launchpad::extract_fees", launch);
    assertThat(me.balance(address(event(opening, "launchpad::Launched"), "token")))
        .isEqualTo(500_000);
  }

  private void closeTheAltbcPool() {
    Address pool = listed("altbc", "pools", "Created", "pool");
    JsonNode created = event(opening, "altbc::Created");
    Address founder = address(created, "founder_position");
    me.run("altbc::list_position", founder);
    assertThat(Trader.listed(me.view("altbc::positions", pool, 0, 9))).containsExactly(founder);

    me.run("altbc::withdraw_all", address(created, "inactive_position"), 80, 0, ANY);
    me.run("altbc::withdraw_all_to", founder, FormatOne.BOB, 720, 400, ANY);
    assertThat(me.view("altbc::liquidity", pool)).isEqualTo(Http.json("['0', '0']"));
  }

  private void closeTheVault() {
    Address vault = listed("vault", "vaults", "Created", "vault");
    me.run("vault::repay", vault, 2000);
    me.run("vault::withdraw", vault, 400);
    assertThat(me.view("vault::describe", vault).at("/0/collateral").asLong()).isEqualTo(600);
    me.run("vault::withdraw", vault, 600);
    assertThat(me.view("vault::position", vault, me.address())).isEqualTo(Http.json("['0', '0']"));
  }

  /** The module's one market, which joins the new directory when it is asked to, and only once. */
  private Address listed(String module, String view, String creation, String field) {
    Address market = address(event(opening, module + "::" + creation), field);
    assertThat(me.view(module + "::" + view, 0, 9).get(0)).isEmpty();
    me.run(module + "::list", market);
    me.run(module + "::list", market);
    assertThat(Trader.listed(me.view(module + "::" + view, 0, 9))).containsExactly(market);
    return market;
  }
}
