package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.APT;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static dev.treadmill.node.markets.Vectors.failsAsExpected;
import static dev.treadmill.node.markets.Vectors.fields;
import static dev.treadmill.node.markets.Vectors.u64;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class NftPoolTest {
  @AutoClose private static final TestNode node = TestNode.start();
  private static final byte TOKEN = 0;
  private static final byte NFT = 1;
  private static final byte TRADE = 2;
  private static final byte LINEAR = 0;
  private static final byte EXPONENTIAL = 1;
  private static final Address PROTOCOL = Address.of(0xfee);
  private static final String ARTIST =
      """
      module me::artist {
          use std::option::none;
          use std::string::utf8;
          use aptos_framework::object;
          use aptos_token_objects::collection;
          use aptos_token_objects::token;

          #[event]
          struct Drawn has drop, store { collection: address, items: vector<address> }

          fun init_module(me: &signer) {
              collection::create_unlimited_collection(me, utf8(b""), utf8(b"Cats"), none(), utf8(b""));
              collection::create_unlimited_collection(me, utf8(b""), utf8(b"Dogs"), none(), utf8(b""));
          }

          entry fun draw(me: &signer, name: std::string::String, count: u64, to: address) {
              let items = vector[];
              for (_i in 0..count) {
                  let made = token::create(me, name, name, name, none(), name);
                  let item = object::address_from_constructor_ref(&made);
                  object::transfer_raw(me, item, to);
                  items.push_back(item);
              };
              let collection = collection::create_collection_address(&@me, &name);
              aptos_framework::event::emit(Drawn { collection, items });
          }
      }
      """;
  private static final Trader owner = new Trader(node);
  private static final Trader trader = new Trader(node);
  private static final Address coin = owner.newToken("COIN", 1L << 60);
  private static final Address cats = publishTheArtist();

  @TestFactory
  Stream<DynamicTest> curveVectors() {
    return Vectors.each("nft_curves", NftPoolTest::checkCurve);
  }

  @TestFactory
  Stream<DynamicTest> routerVectors() {
    return Vectors.each("nft_router", NftPoolTest::checkRouter);
  }

  @Test
  void aTradePoolSellsNamedItemsForAptAndBuysThemBack() {
    Address pool = create(APT, TRADE, EXPONENTIAL, 1000, 200_000_000, 100, 0);
    List<Address> items = draw("Cats", 3, owner);
    owner.run("nft_pool::deposit", pool, 0, items);
    List<Address> two = items.subList(0, 2);

    trader.fails("ESLIPPAGE", "nft_pool::buy", pool, two, 6059, ANY);
    trader.fails(
        "ENO_LIQUIDITY_ITEMS", "nft_pool::buy", pool, List.of(two.get(0), two.get(0)), ANY, ANY);
    trader.fails("ENO_LIQUIDITY_ITEMS", "nft_pool::buy_any", pool, 4, ANY, ANY);
    trader.run("nft_pool::buy", pool, two, 6060, ANY);
    owner.fails("ENOT_OWNER_OF_ITEM", "nft_pool::sell", pool, two, 0, ANY);
    trader.fails("EBAD_PARAMETER_ITEM", "nft_pool::sell", pool, draw("Dogs", 1, trader), 0, ANY);
    trader.run("nft_pool::sell", pool, two, 5940, ANY);

    assertThat(owner.view("nft_pool::inventory", pool).get(0).asLong()).isEqualTo(120);
    owner.run("nft_pool::withdraw", pool, 120, items);
    assertThat(owner.view("nft_pool::inventory", pool).get(1)).isEmpty();
  }

  @Test
  void oneSidedPoolsTradeOneWayAndCanForward() {
    Trader heir = new Trader(node);
    Address seller = create(coin, NFT, LINEAR, 100, 10, 0, 0);
    Address buyer = create(coin, TOKEN, LINEAR, 100, 10, 0, 0);
    List<Address> item = draw("Cats", 1, owner);
    owner.run("nft_pool::deposit", seller, 0, item);
    owner.run("nft_pool::set_recipient", seller, Optional.of(heir));
    owner.run("nft_pool::set_recipient", buyer, Optional.of(heir));

    trader.run("nft_pool::buy_any", seller, 1, 110, ANY);
    trader.fails("EWRONG_POOL_TYPE", "nft_pool::sell", seller, item, 0, ANY);
    trader.fails("EWRONG_POOL_TYPE", "nft_pool::buy_any", buyer, 1, ANY, ANY);
    trader.fails("ENO_LIQUIDITY_COINS", "nft_pool::sell", buyer, item, 0, ANY);
    owner.fails("EBAD_PARAMETER_FEE", "nft_pool::set_prices", buyer, 100, 10, 1);
    owner.run("nft_pool::deposit", buyer, 100, List.of());
    trader.run("nft_pool::sell", buyer, item, 100, ANY);

    assertThat(heir.balance(coin)).isEqualTo(110);
    heir.run("0x1::object::transfer_call", item.get(0), trader);
  }

  @Test
  void onlyTheOwnerManagesAPool() {
    Address pool = create(coin, NFT, LINEAR, 100, 10, 0, 0);

    trader.fails("ENOT_OWNER", "nft_pool::set_prices", pool, 1, 0, 0);
    trader.fails("ENOT_OWNER", "nft_pool::set_recipient", pool, Optional.of(trader));
    trader.fails("ENOT_OWNER", "nft_pool::deposit", pool, 1, List.of());
    trader.fails("ENOT_OWNER", "nft_pool::withdraw", pool, 1, List.of());
    trader.fails("ENOT_OWNER", "rate_limiter::attach", pool, 1);
    owner.run("nft_pool::deposit", pool, 0, draw("Cats", 2, owner));
    owner.run("rate_limiter::attach", pool, 1);
    trader.fails(
        "ERATE_LIMITED", "nft_router::buy_any", List.of(pool, pool), List.of(1, 1), ANY, ANY);
  }

  @Test
  void theRobustRouterSkipsEveryLegThatAPoolCannotFill() {
    Address wrongType = create(coin, TOKEN, LINEAR, 100, 0, 0, 0);
    Address overflowing = create(coin, TRADE, LINEAR, ANY, 1, 0, 0);
    Address good = create(coin, TRADE, LINEAR, 100, 0, 0, 0);
    List<Address> items = draw("Cats", 2, owner);
    List<Address> dear = items.subList(0, 1);
    List<Address> cheap = items.subList(1, 2);
    owner.run("nft_pool::deposit", overflowing, 0, dear);
    owner.run("nft_pool::deposit", good, 0, cheap);
    List<Address> pools = List.of(wrongType, overflowing, good, good);

    JsonNode bought =
        trader.run(
            "nft_router::robust_buy",
            pools,
            List.of(cheap, dear, cheap, cheap),
            List.of(ANY, ANY, ANY, ANY),
            ANY,
            ANY);
    JsonNode sold =
        trader.run(
            "nft_router::robust_sell",
            pools,
            List.of(cheap, cheap, cheap, cheap),
            List.of(0, 0, 0, 0),
            ANY);

    for (JsonNode transaction : List.of(bought, sold)) {
      assertThat(event(transaction, "Routed").get("executed"))
          .map(JsonNode::asBoolean)
          .containsExactly(false, false, true, false);
    }
    trader.fails("EBAD_PARAMETER_LEGS", "nft_router::buy", pools, List.of(cheap), ANY, ANY);
    trader.run("nft_router::buy", List.of(good), List.of(cheap), 100, ANY);
  }

  private static void checkCurve(JsonNode vector) {
    JsonNode input = vector.get("input");
    List<Object> arguments = new ArrayList<>(List.of(IntNode.valueOf(shape(input))));
    arguments.addAll(List.of(fields(input, "spot", "delta", "fee_bps", "protocol_bps", "items")));
    JsonNode reply =
        owner.tryView("nft_curve::quote_" + vector.get("op").asText(), arguments.toArray());
    if (!failsAsExpected(reply.at("/error/message").asText(), vector.get("expect"))) {
      assertThat(reply.at("/result/0").properties()).containsAll(vector.get("expect").properties());
    }
  }

  private static void checkRouter(JsonNode vector) {
    JsonNode input = vector.get("input");
    String operation = vector.get("op").asText();
    boolean buying = operation.endsWith("buy");
    List<Address> pools = new ArrayList<>();
    List<Object> goods = new ArrayList<>();
    List<Long> limits = new ArrayList<>();
    for (JsonNode leg : input.get("legs")) {
      Address pool =
          create(
              coin,
              TRADE,
              shape(leg),
              u64(leg, "spot"),
              u64(leg, "delta"),
              u64(leg, "fee_bps"),
              u64(leg, "protocol_bps"));
      owner.run(
          "nft_pool::deposit",
          pool,
          u64(leg, "pool_coins"),
          draw("Cats", u64(leg, "pool_items"), owner));
      pools.add(pool);
      goods.add(buying ? u64(leg, "items") : draw("Cats", u64(leg, "items"), trader));
      limits.add(leg.path("limit").asLong());
    }
    long before = trader.balance(coin);

    JsonNode routed =
        switch (operation) {
          case "robust_buy" ->
              trader.attempt(
                  "nft_router::robust_buy_any", pools, goods, limits, u64(input, "budget"), ANY);
          case "robust_sell" ->
              trader.attempt("nft_router::robust_sell", pools, goods, limits, ANY);
          case "normal_buy" ->
              trader.attempt("nft_router::buy_any", pools, goods, u64(input, "budget"), ANY);
          default -> trader.attempt("nft_router::sell", pools, goods, u64(input, "min_total"), ANY);
        };

    JsonNode expected = vector.get("expect");
    if (!failsAsExpected(routed.get("vm_status").asText(), expected)) {
      assertThat(event(routed, "Routed").properties()).containsAll(expected.properties());
    }
    assertThat(trader.balance(coin) - before)
        .isEqualTo((buying ? -1 : 1) * expected.path("total").asLong());
  }

  private static byte shape(JsonNode settings) {
    return settings.get("curve").asText().equals("linear") ? LINEAR : EXPONENTIAL;
  }

  private static Address create(
      Address asset, byte type, byte shape, long spot, long delta, long feeBps, long protocolBps) {
    JsonNode created =
        owner.run(
            "nft_pool::create",
            cats,
            asset,
            type,
            shape,
            spot,
            delta,
            feeBps,
            protocolBps,
            PROTOCOL);
    return address(event(created, "nft_pool::Created"), "pool");
  }

  private static List<Address> draw(String collection, long count, Trader to) {
    List<Address> items = new ArrayList<>();
    drawing(collection, count, to)
        .get("items")
        .forEach(item -> items.add(Address.parse(item.asText())));
    return items;
  }

  private static JsonNode drawing(String collection, long count, Trader to) {
    return event(owner.run(owner.address() + "::artist::draw", collection, count, to), "Drawn");
  }

  private static Address publishTheArtist() {
    node.publish(owner.key(), ARTIST);
    owner.run("token::mint", coin, trader, 1L << 40);
    return address(drawing("Cats", 0, owner), "collection");
  }
}
