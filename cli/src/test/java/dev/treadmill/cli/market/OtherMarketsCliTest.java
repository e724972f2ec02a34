package dev.treadmill.cli.market;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.node.testing.FormatOne;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The markets besides the pools, each on the default genesis's sample and on one of its own. */
class OtherMarketsCliTest {
  @AutoClose private static final TestNode node = TestNode.startOnWallClock();
  private static final Typist cli = new Typist(node);
  private static final String RUNNERS = "Treadmill Runners";

  @Test
  void theSampleLaunchIsTradedBundledAndGraduated() {
    assertThat(cli.ok("launch quote 10 APT LIFTOFF")).contains("10 APT for 9802.9507872 LIFTOFF");
    assertThat(cli.ok("launch trade 1000 APT LIFTOFF --exact-out --from 1"))
        .contains("for 1000 LIFTOFF.");
    assertThat(cli.ok("launch trade 400 LIFTOFF APT --from 1")).contains("Swapped 400 LIFTOFF");
    cli.ok("launch transfer 100 LIFTOFF --to 2 --from 1");
    assertThat(cli.ok("launch bundle LIFTOFF 2=50 3=25")).contains("Bought 75 LIFTOFF");
    assertThat(cli.ok("launch show liftoff 2")).contains("Holding  150 LIFTOFF", "0.004 APT");
    cli.fails("EGOAL_NOT_REACHED", "launch graduate LIFTOFF");

    assertThat(cli.ok("launch trade 2000 APT LIFTOFF --from 4")).contains("at its goal");
    assertThat(cli.ok("launch graduate LIFTOFF --from 5")).contains("of 250000 LIFTOFF and 1000.");
    assertThat(cli.ok("launch claim LIFTOFF --from 2")).contains("Received 150 LIFTOFF.");
    assertThat(cli.ok("launch fees LIFTOFF")).contains("Received 10.1");
    assertThat(cli.ok("swap trade 150 LIFTOFF APT --from 2")).contains("for 0.59");
    assertThat(cli.ok("launch list")).contains("LIFTOFF, graduated to 0x");
  }

  @Test
  void aLaunchRaisesACoinTypeAndGraduatesToTheExchangeThatItNamed() {
    String apt = "0x1::aptos_coin::AptosCoin";
    String exchange =
        cli.made(
            "exchange::Created",
            "exchange",
            "move run --function-id 0xd::exchange::create_for_pools --args u64:7");
    cli.ok(
        "launch create MOON --price .5 --goal 30 --icon-uri moon.png --coin",
        apt,
        "--exchange",
        exchange);
    cli.ok("launch trade 20", apt, "MOON");
    cli.fails("ETOO_EARLY", "launch graduate MOON --fall-back");
    cli.ok("launch graduate MOON");

    assertThat(cli.ok("swap pools")).contains("5 MOON and 10 APT, 1 MOON = 2 APT, fee 7 bps");
  }

  @Test
  void aLaunchWhoseSymbolIsTakenGoesByItsAddress() {
    String launch =
        cli.made(
            "launchpad::Launched", "launch", "launch create GOLD --price 2 --goal 600 --coin USD");
    cli.ok("token fund 10 USD");

    cli.fails("There is no launch of USD and GOLD", "launch trade 2 USD GOLD");
    assertThat(cli.ok("launch trade 2 USD GOLD --launch", launch)).contains("for 0.98029");
  }

  @Test
  void itemsAreTradedByNameInTheBestPoolThatWillTakeTheTrade() {
    assertThat(cli.ok("nft quote --count 2", RUNNERS)).contains("Would buy 2 items for 2.323 APT.");
    assertThat(cli.ok("nft buy --count 2 --from 1", RUNNERS)).contains("Runner #1", "Runner #2");
    assertThat(cli.ok("nft swap --from 1", RUNNERS, "Runner #1", "--for", "Runner #5"))
        .contains("Sold 1 item for 1.188 APT.", "Bought 1 item for 1.212 APT.");

    String own =
        cli.made(
            "nft_pool::Created",
            "pool",
            "nft create --type token --spot 3 --step 10% --from 2",
            RUNNERS);
    assertThat(cli.ok("nft pool deposit --coins 9 --from 2", RUNNERS))
        .contains("token pool, 0 items and 9 APT, spot 3 APT, step 10%");
    assertThat(cli.ok("nft sell --from 1", RUNNERS, "Runner #2")).contains("for 3 APT.");
    pause(own, 2);
    Cli elsewhere = cli.run("nft sell --from 1", RUNNERS, "Runner #5");
    assertThat(elsewhere.out()).contains("for 1.188 APT.");
    assertThat(elsewhere.err()).contains("passed over " + own, "ERATE_LIMITED");

    assertThat(cli.ok("nft show", own)).contains("Runner #2");
    assertThat(cli.ok("nft pool set-prices --spot 2 --from 2", own))
        .contains("spot 2 APT, step 10%");
    assertThat(cli.ok("nft pool withdraw --coins 6 --from 2", own, "Runner #2"))
        .contains("0 items and 0 APT");
    assertThat(cli.ok("nft pools", RUNNERS).lines()).hasSize(2);
  }

  @Test
  void anAltbcPoolIsOpenedTradedAndClosed() {
    assertThat(cli.ok("altbc pools")).contains("1 SLOPE = 0.0175 APT");
    cli.ok("token create RAMP --decimals 2 --from 3");
    cli.ok("token mint 1000 RAMP --from 3");
    assertThat(cli.ok("altbc create 1000 RAMP APT --p0 1 --fee-bps 0 --from 3"))
        .contains("1 RAMP = 1.75 APT");

    assertThat(cli.ok("altbc quote 200 APT RAMP --exact-out")).contains("450 APT for 200 RAMP.");
    cli.ok("altbc trade 450 APT RAMP --from 6");
    assertThat(cli.ok("altbc liquidity add RAMP 80 1000 --from 6")).contains("for 100 units.");
    assertThat(cli.ok("altbc trade 100 RAMP APT --from 6")).contains("Swapped 100 RAMP");
    assertThat(cli.ok("altbc liquidity claim RAMP --to 0xb0b --from 3")).contains("APT to 0x");
    assertThat(node.balance(Address.of(0xb0b))).isPositive();
    assertThat(cli.ok("altbc show RAMP")).contains("1000 units, revenue 0 APT", ": 100 units");

    cli.ok("altbc pause RAMP --from 3");
    cli.fails("EPAUSED", "altbc trade 1 APT RAMP");
    cli.ok("altbc liquidity remove RAMP --to 0xca7 --from 6");
    assertThat(cli.ok("token balance 0xca7 RAMP")).startsWith("89.09 RAMP");
    cli.ok("altbc liquidity remove RAMP --from 3");
    assertThat(cli.ok("altbc pools")).contains("RAMP for APT, closed");
  }

  @Test
  void aVaultPositionIsOpenedLiquidatedAndClosed() {
    assertThat(cli.ok("vault list")).contains("1 APT = 10 VAULTUSD");
    cli.ok("vault create LOAN --price 3 --from 7");
    cli.ok("vault deposit 10 LOAN --from 8");
    assertThat(cli.ok("vault mint 15 LOAN --from 8")).contains("holds 10 APT and owes 15 LOAN.");
    assertThat(cli.ok("vault show LOAN 8")).contains("mint 5 LOAN more, or withdraw 2.5 APT.");

    cli.ok("vault set-price 2 LOAN --from 7");
    assertThat(cli.ok("vault liquidate 4 LOAN --owner 8 --from 8")).contains("4 LOAN for 2.2 APT.");
    cli.ok("vault repay 11 LOAN --from 8");
    assertThat(cli.ok("vault withdraw 7.8 LOAN --from 8")).contains("holds 0 APT and owes 0 LOAN.");
  }

  @Test
  void aTokenHasTheLinksThatItWasCreatedWith() {
    String asset =
        cli.made(
            "token::Created",
            "asset",
            "token create PIC --icon-uri pic.png --project-uri pic.example");

    JsonNode metadata =
        node.http()
            .call("ledger_getResource", "address", asset, "type", "0x1::fungible_asset::Metadata");
    assertThat(metadata.at("/data/icon_uri").asText()).isEqualTo("pic.png");
    assertThat(metadata.at("/data/project_uri").asText()).isEqualTo("pic.example");
  }

  @Test
  void aPoolThatRefusesIsPassedOverHoweverGoodItsPrice() {
    cli.ok("token create BAIT --from 9");
    cli.ok("token mint 9000 BAIT --from 9");
    String trap = cli.made("pool::Created", "pool", "swap liquidity add 5000 BAIT 1 APT --from 9");
    pause(trap, 9);
    cli.fails("ERATE_LIMITED", "swap trade 1 APT BAIT");
    cli.ok("swap liquidity add 1000 BAIT 1000 APT --new --fee-bps 0 --from 9");

    assertThat(cli.ok("swap quote 1 APT BAIT")).contains("for 0.99900099 BAIT.");
    Cli trade = cli.run("swap trade 1 APT BAIT");
    assertThat(trade.out()).contains("for 0.99900099 BAIT.");
    assertThat(trade.err()).contains("passed over " + trap);
    assertThat(cli.ok("swap liquidity add .5 BAIT 1 APT")).doesNotContain(trap);
    assertThat(cli.ok("swap liquidity remove BAIT APT")).contains("Removed 0.4999");
  }

  @Test
  void mistakesNameTheirCause() {
    cli.fails("There is no vault of 'USD'. `treadmill vault list`", "vault show USD");
    cli.fails("There is no NFT pool of '0xb0b'", "nft buy 0xb0b");
    cli.fails("No item was created under the name", "nft sell", RUNNERS, "Walker");
    cli.fails("is a percentage", "nft pool set-prices --step 5%", RUNNERS);
    cli.fails("'1,5' is not a price in APT", "launch create A --price 1,5 --goal 9");
    cli.fails("too many decimals", "altbc create 1 GOLD APT --p0 .0000000000000000001");
    cli.fails("is not ACCOUNT=AMOUNT", "launch bundle LIFTOFF 5");
    cli.fails("has no position", "altbc liquidity remove SLOPE --from 1");
    cli.fails("ENOT_OWNER", "altbc pause SLOPE --from 1");
  }

  @Test
  void aChainOfTheFirstReleaseIsToldToUpgrade(@TempDir Path scratch) {
    try (TestNode old = TestNode.startIn(FormatOne.folderIn(scratch))) {
      new Typist(old).fails("treadmill dev upgrade-framework", "launch list");
    }
  }

  private static void pause(String market, int owner) {
    cli.ok(
        "move run --function-id 0xd::rate_limiter::attach --from " + owner,
        "--args",
        "address:" + market,
        "u64:0");
  }
}
