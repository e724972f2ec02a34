package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.IndexedChain.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.indexer.IndexedChain;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.indexer.schema.Row;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A hatter mints five fezzes, changes one, sends the buyer two, and offers it the changed one. */
class LegacyTokenTablesTest {
  private static final String SHOP =
      """
      module me::shop {
        use std::string::utf8;
        use aptos_token::token;
        use aptos_token::token_transfers;

        entry fun open(me: &signer, buyer: address) {
          let (hats, yes) = (utf8(b"Hats"), vector[true, true, true, true, true]);
          token::create_collection(me, utf8(b"Boots"), hats, hats, 0, yes);
          token::create_collection(me, hats, hats, hats, 9, yes);
          let (size, type) = (vector[utf8(b"size")], vector[utf8(b"u8")]);
          token::create_token_script(me, hats, utf8(b"Fez"), hats, 5, 7, hats, @me, 1, 0, yes, size, vector[x"09"], type);
          let plain = token::create_token_id_raw(@me, hats, utf8(b"Fez"), 0);
          token_transfers::offer(me, buyer, plain, 2);
          token::mutate_one_token(me, @me, plain, size, vector[x"0a"], type);
        }

        entry fun buy(buyer: &signer) {
          token_transfers::claim(buyer, @me, token::create_token_id_raw(@me, utf8(b"Hats"), utf8(b"Fez"), 0));
        }

        entry fun give(me: &signer, buyer: address) {
          token_transfers::offer(me, buyer, token::create_token_id_raw(@me, utf8(b"Hats"), utf8(b"Fez"), 1), 1);
        }
      }
      """;
  private static final String OWNERSHIPS = "current_token_ownerships_v2";

  @AutoClose private final IndexedChain chain = new IndexedChain();
  private final Ed25519Key hatter = chain.fundedKey();
  private final Ed25519Key buyer = chain.fundedKey();
  private final Address fez =
      new LegacyTokens.DataId(new LegacyTokens.CollectionId(hatter.address(), "Hats"), "Fez")
          .hash();

  @BeforeEach
  void trade() {
    chain.publish(hatter, SHOP);
    chain.run(hatter, EntryFunction.of(hatter.address() + "::shop::open", buyer.address()::write));
    chain.run(buyer, EntryFunction.of(hatter.address() + "::shop::buy"));
    chain.run(hatter, EntryFunction.of(hatter.address() + "::shop::give", buyer.address()::write));
  }

  @Test
  void collectionsAndTokensAreFoundByTheirIds() {
    List<Row> collections =
        chain.rows("current_collections_v2", "creator_address", hatter.address());
    assertThat(
            show(collections, "collection_name", "token_standard", "current_supply", "max_supply"))
        .containsExactlyInAnyOrder("Hats v1 1 9", "Boots v1 0 0");
    for (String id : show(collections, "collection_id")) {
      assertThat(chain.rows("current_collections_v2", "collection_id", id)).hasSize(1);
    }
    assertThat(show(collections, "collection_id"))
        .flatMap(id -> chain.rows("current_token_datas_v2", "collection_id", id))
        .hasSize(1);
    assertThat(
            show(
                chain.rows("current_token_datas_v2", "token_data_id", fez),
                "token_name",
                "supply",
                "maximum",
                "largest_property_version_v1",
                "token_properties"))
        .containsExactly("Fez 5 7 1 {size=9}");
  }

  @Test
  void eachPropertyVersionIsOwnedApartAndAnOfferedTokenByNobody() {
    assertThat(
            show(
                chain.rows(OWNERSHIPS, "owner_address", hatter.address()),
                "property_version_v1",
                "amount",
                "token_properties_mutated_v1"))
        .containsExactlyInAnyOrder("0 2 {}", "1 0 {size=10}");
    assertThat(show(chain.rows(OWNERSHIPS, "token_data_id", fez), "amount"))
        .containsExactlyInAnyOrder("2", "2", "0");
    assertThat(
            show(
                chain.rows(
                    "current_collection_ownership_v2_view", "owner_address", buyer.address()),
                "collection_name",
                "distinct_tokens"))
        .containsExactly("Hats 1");
  }

  @Test
  void everyStepIsAnActivity() {
    assertThat(
            show(chain.rows("token_activities_v2", "token_data_id", fez), "type", "token_amount"))
        .startsWith("0x3::token::Mint 5", "0x3::token::TokenDeposit 5")
        .hasSize(11);
    assertThat(
            show(
                chain.rows("token_activities_v2", "to_address", buyer.address()),
                "type",
                "token_standard",
                "property_version_v1"))
        .containsExactly(
            "0x3::token_transfers::Offer v1 0",
            "0x3::token::TokenDeposit v1 0",
            "0x3::token_transfers::Claim v1 0",
            "0x3::token_transfers::Offer v1 1");
  }

  @Test
  void theOlderTablesTellTheSameStory() {
    assertThat(
            show(
                chain.rows("current_token_pending_claims", "to_address", buyer.address()),
                "name",
                "property_version",
                "amount"))
        .containsExactlyInAnyOrder("Fez 0 0", "Fez 1 1");
    assertThat(
            show(
                chain.rows("current_token_datas", "token_data_id_hash", fez),
                "collection_name",
                "royalty_points_denominator",
                "royalty_mutable"))
        .containsExactly("Hats 1 true");
    assertThat(show(chain.rows("token_ownerships", "owner_address", buyer.address()), "amount"))
        .containsExactly("2");
    assertThat(show(chain.rows("token_activities", "token_data_id_hash", fez), "name"))
        .hasSize(11)
        .containsOnly("Fez");
    assertThat(
            show(
                IndexedChain.table("collection_datas").scan(chain.view(), Versions.ALL).toList(),
                "collection_name",
                "supply"))
        .containsExactlyInAnyOrder("Hats 1", "Boots 0");
    chain.requireAllWaysToAgree();
  }

  @Test
  void thePresentIsFoundInTheStateAloneOnceHistoryIsPruned() {
    chain.ledger().keepOnly(2);
    chain.controls().mine(10).join();
    chain.view();
    chain.controls().mine(1).join();
    chain.restartIndexer(Database::inMemory, () -> {});

    assertThat(show(chain.rows(OWNERSHIPS, "owner_address", buyer.address()), "amount"))
        .containsExactly("2");
  }
}
