package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.move.StructTag;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a stranger might do to a market, and cannot. The Move tests try each market in turn. */
class StrangersTest {
  @AutoClose private static final TestNode node = TestNode.start();

  private final Trader owner = new Trader(node);
  private final Trader stranger = new Trader(node);
  private final Address coin = owner.newToken("COIN", 1L << 40);

  @Test
  void aGiftThatFillsTheEscrowOfAFuturePoolStopsNoGraduation() {
    JsonNode launched = launch();
    Address launch = address(launched, "launch");
    String escrow = owner.view("launchpad::describe", launch).at("/0/escrow").asText();
    Address token = address(launched, "token");
    String pool = owner.view("pool::pool_address", escrow, token, coin, 30).get(0).asText();
    owner.run("token::mint", coin, stranger, ANY);
    stranger.run("token::transfer", coin, escrowOf(Address.parse(pool)), ANY);

    owner.run("launchpad::buy_exact_in", launch, 2_000_000, 0, ANY);
    stranger.run("launchpad::set_bonding_curve_goal_reached", launch);

    assertThat(owner.view("pool::reserves", pool).get(1).asLong()).isEqualTo(1_000_000);
  }

  @Test
  void anAllowListSeesBothEndsOfAVirtualTransfer() {
    Address launch = address(launch(), "launch");
    owner.run("launchpad::bundle_buy", launch, List.of(owner, stranger), List.of(9, 9), 19, ANY);
    owner.run("allow_list::attach", launch, List.of(owner));

    owner.fails("ENOT_ALLOWED", "launchpad::transfer_from_virtual_balance", launch, stranger, 1);
    stranger.fails("ENOT_ALLOWED", "launchpad::transfer_from_virtual_balance", launch, owner, 1);
    owner.fails(
        "ENOT_ALLOWED", "launchpad::bundle_buy", launch, List.of(stranger), List.of(1), ANY, ANY);
  }

  @Test
  void liquidityThatComesAndGoesLeavesAnOutflowCapWhole() {
    Address other = owner.newToken("OTHER", 1L << 40);
    JsonNode created = owner.run("pool::create", coin, other, 1_000_000, 1_000_000, 0);
    Address pool = address(event(created, "pool::Created"), "pool");
    Address store = FrameworkState.primaryStore(escrowOf(pool), coin);
    owner.run("outflow_cap::attach", pool, store, 100, 3600);

    owner.run("pool::add_liquidity", pool, 5000, 5000, 5000, ANY);
    owner.run("pool::remove_liquidity", pool, 5000, 5000, 5000, ANY);

    owner.fails("EOUTFLOW_CAPPED", "pool::swap_exact_out", pool, other, 101, ANY, ANY);
    owner.run("pool::swap_exact_out", pool, other, 100, ANY, ANY);
  }

  @Test
  void aFrozenItemIsPassedOver() {
    boolean no = false;
    JsonNode made =
        owner.run(
            "0x4::aptos_token::create_collection",
            "",
            9,
            "Cats",
            "",
            no,
            no,
            no,
            no,
            no,
            no,
            no,
            no,
            true,
            0,
            1);
    List<Address> items = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      made =
          owner.run(
              "0x4::aptos_token::mint", "Cats", "", "Cat", "", List.of(), List.of(), List.of());
      items.add(address(event(made, "collection::Mint"), "token"));
    }
    Address cats = address(event(made, "collection::Mint"), "collection");
    made = owner.run("nft_pool::create", cats, Trader.APT, (byte) 1, (byte) 0, 5, 0, 0, 0, owner);
    Address pool = address(event(made, "nft_pool::Created"), "pool");
    owner.run("nft_pool::deposit", pool, 0, items);
    node.run(
        owner.key(),
        Trader.call("0x4::aptos_token::freeze_transfer", items.get(1))
            .withTypes(StructTag.parse("0x4::token::Token")));

    JsonNode bought = event(stranger.run("nft_pool::buy_any", pool, 1, 5, ANY), "Traded");

    assertThat(Address.parse(bought.at("/items/0").asText())).isEqualTo(items.get(0));
  }

  private JsonNode launch() {
    BigInteger one = BigInteger.ONE;
    BigInteger goal = BigInteger.valueOf(3_000_000);
    return event(
        owner.run("launchpad::initialize", "N", "N", "", "", "", "", coin, one, one, goal, 0),
        "Launched");
  }

  private static Address escrowOf(Address market) {
    return Scheme.OBJECT_FROM_SEED.derive(
        new BcsWriter().put(market::write).fixed(Bytes.utf8("escrow").unwrap()).toArray());
  }
}
