package dev.treadmill.node.markets;

import static dev.treadmill.node.markets.Trader.ANY;
import static dev.treadmill.node.markets.Trader.APT;
import static dev.treadmill.node.markets.Trader.address;
import static dev.treadmill.node.markets.Trader.event;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user's own published code adds to the built-in modules. */
class UsersOwnTest {
  @AutoClose private static final TestNode node = TestNode.start();

  private static final String SOURCE =
      """
      module me::own {
        use std::option::none;
        use std::string::utf8;
        use aptos_framework::coin;
        use aptos_framework::fungible_asset::FungibleAsset;
        use aptos_framework::object::{Self, Object};
        use aptos_framework::primary_fungible_store;
        use aptos_token_objects::collection;
        use treadmill::custom_curve;
        use treadmill::exchange;
        use treadmill::iterable_table::{Self, IterableTable};
        use treadmill::nft_pool;
        use treadmill::owned_table::{Self, OwnedTable};

        struct Cash {}
        struct Scores has key { table: IterableTable<u64, u64> }
        #[event] struct Made has drop, store { at: address }

        /// Doubles, or with a delta of 1 sells dearer than it would buy back.
        public fun step(spot: u64, delta: u64, is_up: bool): u128 {
          (if (is_up || delta == 1) spot * 2 else spot / 2) as u128
        }

        entry fun open_pool(me: &signer, asset: Object<aptos_framework::fungible_asset::Metadata>) {
          let (name, no) = (utf8(b"Cats"), utf8(b""));
          let cats = collection::create_unlimited_collection(me, no, name, none(), no);
          let cat = aptos_token_objects::token::create(me, name, no, no, none(), no);
          let curve = custom_curve::new(me, name, step);
          let cats = object::object_from_constructor_ref(&cats);
          let pool = nft_pool::new_with_curve(me, cats, asset, 2, curve, 100, 0, 0, 0, @me);
          nft_pool::deposit(me, pool, 0, vector[object::address_from_constructor_ref(&cat)]);
        }

        public fun open(tokens: FungibleAsset, coins: FungibleAsset): address {
          primary_fungible_store::deposit(@0xdec, tokens);
          primary_fungible_store::deposit(@0xdec, coins);
          @0xdec
        }

        entry fun open_exchange(me: &signer) { exchange::new(me, utf8(b"Mine"), open); }

        entry fun issue_cash(me: &signer) {
          let (burn, frost, mint) = coin::initialize<Cash>(me, utf8(b"Cash"), utf8(b"CASH"), 0, false);
          coin::destroy_burn_cap(burn);
          coin::destroy_freeze_cap(frost);
          coin::destroy_mint_cap(mint);
        }

        entry fun double_the_scores(me: &signer) {
          let table = iterable_table::new();
          for (i in 1..4) table.add(i, i);
          let cursor = table.iter_mut(std::option::some(1), none(), iterable_table::ascending());
          while (cursor.prepare_mut(&mut table)) {
            let (_, score) = cursor.next_mut(&mut table);
            *score *= 2;
          };
          move_to(me, Scores { table });
        }

        #[view] public fun score(key: u64): u64 { *Scores[@me].table.borrow(key) }

        entry fun new_table() {
          let at = object::object_address(&owned_table::new<u64, bool>(@me));
          aptos_framework::event::emit(Made { at });
        }

        entry fun add(owner: &signer, table: Object<OwnedTable<u64, bool>>, key: u64) {
          owned_table::add(owner, table, key, true);
        }

        #[view] public fun size(table: Object<OwnedTable<u64, bool>>): u64 { owned_table::length(table) }
      }
      """;

  private static final Trader author = new Trader(node);
  private static final String OWN = author.address() + "::own::";

  private final Trader stranger = new Trader(node);

  @BeforeAll
  static void publish(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("Move.toml"),
        """
        [package]
        name = "Own"
        version = "1.0.0"
        [addresses]
        me = "%s"
        [dependencies]
        TreadmillSwap = { builtin = true }
        TreadmillTables = { builtin = true }
        """
            .formatted(author.address()));
    Files.writeString(Files.createDirectory(folder.resolve("sources")).resolve("own.move"), SOURCE);
    BuildOptions options = BuildOptions.DEFAULTS.withBuiltins(BuiltInSources.packages());
    node.run(author.key(), Client.publication(MoveCompiler.build(folder, options)));
  }

  @Test
  void aPoolFollowsItsOwnCurveOnlyWhileTheStepsAreSound() {
    JsonNode created = event(author.run(OWN + "open_pool", APT), "nft_pool::Created");
    Address pool = address(created, "pool");
    assertThat(author.view("nft_pool::ladder", pool, 2))
        .isEqualTo(Http.json("[['200', '400'], ['100', '50']]"));
    assertThat(
            Trader.listed(author.view("nft_pool::pools_of", address(created, "collection"), 0, 9)))
        .containsExactly(pool);

    author.run("nft_pool::set_prices", pool, 100, 1, 0);
    stranger.fails("EOUT_OF_RANGE", "nft_pool::buy_any", pool, 1, ANY, ANY);
    author.run("nft_pool::set_prices", pool, 100, 0, 0);
    JsonNode bought = event(stranger.run("nft_pool::buy_any", pool, 1, 200, ANY), "Traded");
    assertThat(bought.at("/price/total").asLong()).isEqualTo(200);
  }

  @Test
  void aLaunchRaisesFromACoinStoreAndGraduatesToItsOwnExchange() {
    Address exchange = address(event(author.run(OWN + "open_exchange"), "Created"), "exchange");
    author.run(OWN + "issue_cash");
    StructTag cash = StructTag.parse(OWN + "Cash");
    giveCoinStore(cash, 2_000_000);
    BigInteger one = BigInteger.ONE;
    EntryFunction launching =
        Trader.call(
            "coin_launchpad::initialize",
            "N",
            "N",
            "",
            "",
            "",
            "",
            one,
            one,
            BigInteger.valueOf(3_000_000),
            0,
            Optional.of(exchange));
    JsonNode launched = event(node.run(author.key(), launching.withTypes(cash)), "Launched");
    Address launch = address(launched, "launch");

    node.run(
        stranger.key(),
        Trader.call("coin_launchpad::buy_exact_out", launch, 500_000, ANY, ANY).withTypes(cash));
    JsonNode graduated =
        event(stranger.run("launchpad::set_bonding_curve_goal_reached", launch), "Graduated");

    assertThat(address(graduated, "pool")).isEqualTo(Address.of(0xdec));
    assertThat(
            node.http()
                .call("ledger_getBalance", "address", "0xdec", "asset", cash.toString())
                .asLong())
        .isEqualTo(1_000_000);
    assertThat(stranger.balance(address(launched, "coin"))).isEqualTo(1_000_000);
  }

  @Test
  void aWalkChangesValuesInPlace() {
    author.run(OWN + "double_the_scores");

    assertThat(Stream.of(1, 2, 3).map(key -> node.view(OWN + "score", key).get(0).asInt()))
        .containsExactly(1, 4, 6);
  }

  @Test
  void aTableChangesHandsWithItsEntries() {
    Address table = address(event(author.run(OWN + "new_table"), "Made"), "at");
    author.run(OWN + "add", table, 1);
    stranger.fails("ENOT_OWNER", OWN + "add", table, 2);

    author.run("0x1::object::transfer_call", table, stranger);

    stranger.run(OWN + "add", table, 2);
    author.fails("ENOT_OWNER", OWN + "add", table, 3);
    assertThat(node.view(OWN + "size", table).get(0).asInt()).isEqualTo(2);
  }

  /** A new chain makes none, but a forked network has many. */
  private void giveCoinStore(StructTag coin, long amount) {
    String events =
        "{'counter': '0', 'guid': {'id': {'addr': '%s', 'creation_num': '9'}}}"
            .formatted(stranger.address());
    String store =
        "{'coin': {'value': '%d'}, 'frozen': false, 'deposit_events': %s, 'withdraw_events': %2$s}"
            .formatted(amount, events);
    node.http()
        .call(
            "dev_setResource",
            "address",
            stranger.address(),
            "type",
            "0x1::coin::CoinStore<" + coin + ">",
            "data",
            Http.json(store));
  }
}
