package dev.treadmill.node.indexer;

import static dev.treadmill.node.testing.Http.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Graphql;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What takes GraphQL to see: joins across tables, and Move values as JSON. */
class TablesTest {
  private static final String SHOP =
      """
      module me::shop {
        use std::string::utf8;
        use aptos_std::table::{Self, Table};
        use aptos_token_objects::aptos_token;
        use aptos_token_objects::token::Token;
        use aptos_framework::object;

        struct Stock has key { items: Table<u8, bool> }

        entry fun open(owner: &signer) {
          aptos_token::create_collection(owner, utf8(b"All hats"), 5, utf8(b"Hats"), utf8(b"hats.example"),
            true, true, false, true, true, true, true, true, true, 0, 1);
          let items = table::new();
          items.add(7, true);
          move_to(owner, Stock { items });
        }

        entry fun sell(owner: &signer, buyer: address) {
          let hat = aptos_token::mint_token_object(owner, utf8(b"Hats"), utf8(b"Red"), utf8(b"Fez"),
            utf8(b"fez.example"), vector[utf8(b"size")], vector[utf8(b"u8")], vector[x"09"]);
          object::transfer(owner, hat, buyer);
        }

        entry fun burn(owner: &signer, hat: address) {
          aptos_token::burn(owner, object::address_to_object<Token>(hat));
        }

        entry fun clear() acquires Stock { Stock[@me].items.remove(7); }
      }
      """;

  @AutoClose private static final TestNode node = TestNode.start();
  private static final Graphql graphql = new Graphql(node);
  private static final Ed25519Key hatter = node.fundedKey();

  @BeforeAll
  static void openShop() {
    node.publish(hatter, SHOP);
    node.run(hatter, EntryFunction.of(hatter.address() + "::shop::open"));
  }

  @Test
  void aTokenIsFollowedFromItsMintToItsBurning() {
    Address buyer = Client.newKey().address();
    String owned =
        """
        current_token_ownerships_v2(where: {owner_address: {_eq: %s}}) {amount current_token_data {
          token_name token_properties is_deleted_v2 current_collection {current_supply max_supply}}}""";
    String row =
        """
        [{'amount': %d, 'current_token_data': {'token_name': 'Fez', 'token_properties': {'size': '9'},
          'is_deleted_v2': %b, 'current_collection': {'current_supply': %1$d, 'max_supply': 5}}}]""";
    String shelves =
        "current_collection_ownership_v2_view(where: {owner_address: {_eq: %s}}) {collection_name distinct_tokens}";

    node.run(hatter, EntryFunction.of(hatter.address() + "::shop::sell", buyer::write));
    assertThat(graphql.rows(owned, buyer)).isEqualTo(json(row.formatted(1, false)));
    assertThat(graphql.rows(owned, hatter.address()).at("/0/amount").asText()).isEqualTo("0");
    assertThat(graphql.rows(shelves, buyer))
        .isEqualTo(json("[{'collection_name': 'Hats', 'distinct_tokens': 1}]"));
    JsonNode object =
        graphql.rows("current_objects(where: {owner_address: {_eq: %s}}) {object_address}", buyer);
    Address hat = Address.parse(object.at("/0/object_address").asText());

    node.run(hatter, EntryFunction.of(hatter.address() + "::shop::burn", hat::write));
    assertThat(graphql.rows(owned, buyer)).isEqualTo(json(row.formatted(0, true)));
    assertThat(graphql.rows(shelves, buyer)).isEmpty();
    assertThat(graphql.rows("current_objects_by_pk(object_address: %s) {is_deleted}", hat))
        .isEqualTo(json("{'is_deleted': true}"));
    assertThat(
            graphql
                .rows(
                    "token_activities_v2(where: {current_token_data: {current_collection: {creator_address: {_eq: %s}}}}) {type}",
                    hatter.address())
                .findValuesAsText("type"))
        .containsExactly("0x4::collection::Mint", "0x1::object::Transfer", "0x4::collection::Burn");
  }

  @Test
  void aTablesItemsAreDecodedAndItsDeletionsShown() {
    String stock = hatter.address() + "::shop::Stock";
    JsonNode resource =
        node.http().call("ledger_getResource", "address", hatter.address(), "type", stock);
    Address handle = Address.parse(resource.at("/data/items/handle").asText());
    JsonNode cleared = node.run(hatter, EntryFunction.of(hatter.address() + "::shop::clear"));
    String where = Graphql.format("(where: {table_handle: {_eq: %s}})", handle);

    JsonNode items = graphql.rows("table_items%s {decoded_key decoded_value}", where);
    assertThat(items)
        .isEqualTo(
            json(
                "[{'decoded_key': 7, 'decoded_value': true}, {'decoded_key': 7, 'decoded_value': null}]"));
    assertThat(graphql.rows("table_items%s {i: write_set_change_index}", where).at("/1/i").asInt())
        .isEqualTo(
            cleared
                .get("changes")
                .valueStream()
                .map(it -> it.has("handle"))
                .toList()
                .indexOf(true));
    assertThat(graphql.rows("current_table_items%s {key is_deleted}", where))
        .isEqualTo(json("[{'key': '0x07', 'is_deleted': true}]"));
    assertThat(graphql.rows("table_metadatas_by_pk(handle: %s) {key_type value_type}", handle))
        .isEqualTo(json("{'key_type': 'u8', 'value_type': 'bool'}"));
  }

  @Test
  void everyColumnOfEveryTableCanBeRead() {
    for (Table table : Tables.ALL) {
      assertThat(graphql.rows("%s {%s}", table.name(), String.join(" ", table.columns().keySet())))
          .allMatch(row -> row.size() == table.columns().size());
    }
  }
}
