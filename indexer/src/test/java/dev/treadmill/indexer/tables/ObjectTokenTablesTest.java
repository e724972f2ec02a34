package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.IndexedChain.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.indexer.IndexedChain;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.schema.Row;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tokens that are objects are kept, given away, and burnt on the way to someone else. */
class ObjectTokenTablesTest {
  private static final Address FRIEND = Address.of(0xb0b);
  private static final String SHOP =
      """
      module me::shop {
        use std::option::none;
        use std::string::utf8;
        use aptos_framework::object;
        use aptos_token_objects::collection;
        use aptos_token_objects::token::{Self, BurnRef, Token};

        struct Doomed has key { at: address, burn: BurnRef }

        entry fun open(me: &signer, to: address) {
          let hats = utf8(b"Hats");
          collection::create_unlimited_collection(me, hats, hats, none(), hats);
          token::create(me, hats, hats, utf8(b"Kept"), none(), hats);
          let given = token::create(me, hats, hats, utf8(b"Given"), none(), hats);
          object::transfer(me, object::object_from_constructor_ref<Token>(&given), to);
          let doomed = &token::create(me, hats, hats, utf8(b"Doomed"), none(), hats);
          move_to(me, Doomed { at: object::address_from_constructor_ref(doomed), burn: token::generate_burn_ref(doomed) });
        }

        entry fun burn(me: &signer, to: address) {
          let Doomed { at, burn } = move_from<Doomed>(@me);
          object::transfer_call(me, at, to);
          token::burn(burn);
        }
      }
      """;

  @Test
  void everyWayToTheRowsFindsWhatAScanDoes() {
    try (IndexedChain chain = new IndexedChain()) {
      Ed25519Key hatter = chain.fundedKey();
      chain.publish(hatter, SHOP);
      chain.run(hatter, EntryFunction.of(hatter.address() + "::shop::open", FRIEND::write));
      chain.run(hatter, EntryFunction.of(hatter.address() + "::shop::burn", FRIEND::write));

      List<Row> latest =
          IndexedChain.table("current_token_datas_v2")
              .scan(chain.view(), Versions.NEWEST_FIRST)
              .toList();

      assertThat(show(latest, "token_name", "is_deleted_v2"))
          .startsWith("Doomed true")
          .contains("Given false", "Kept false");
      assertThat(show(chain.rows("token_activities_v2", "to_address", FRIEND), "type"))
          .containsExactly("0x1::object::Transfer", "0x1::object::Transfer");
      chain.requireAllWaysToAgree();
    }
  }
}
