package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.layouts.Framework.Mutability;
import dev.treadmill.indexer.layouts.LegacyTokens.Holding;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.TokenStandard.Binding;
import dev.treadmill.indexer.tables.TokenStandard.Collection;
import dev.treadmill.indexer.tables.TokenStandard.Ownership;
import dev.treadmill.indexer.tables.TokenStandard.Token;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.Recency;
import dev.treadmill.types.Address;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collections, tokens and their owners. Each table has the rows of both standards. */
final class TokenTables {

  private static final String OWNERSHIPS = "current_token_ownerships_v2";
  private static final List<TokenStandard> STANDARDS =
      List.of(new ObjectStandard(), new LegacyStandard());

  /** The tokens of one collection that an owner has now. */
  private record Shelf(Address owner, Collection collection, List<Ownership> held) {}

  private TokenTables() {}

  static Table collections() {
    return Table.current("current_collections_v2", view -> both(it -> it.collections(view)))
        .key("collection_id")
        .column("collection_id", TEXT, Collection::id)
        .column("creator_address", TEXT, Collection::creator)
        .column("collection_name", TEXT, Collection::name)
        .column("description", TEXT, Collection::description)
        .column("uri", TEXT, Collection::uri)
        .column("current_supply", NUMERIC, it -> it.supply().current())
        .column("max_supply", NUMERIC, it -> it.supply().maximum())
        .column("total_minted_v2", NUMERIC, it -> it.supply().minted())
        .column("mutable_description", BOOLEAN, it -> it.mutability().map(Mutability::description))
        .column("mutable_uri", BOOLEAN, it -> it.mutability().map(Mutability::uri))
        .column("collection_properties", JSONB, Collection::properties)
        .column("table_handle_v1", TEXT, Collection::table)
        .column("token_standard", TEXT, it -> it.standard().name())
        .column("last_transaction_version", BIGINT, it -> it.stamp().version())
        .column("last_transaction_timestamp", TIMESTAMP, it -> it.stamp().time())
        .index("collection_id", (view, id) -> both(it -> it.collection(view, id)))
        .index("creator_address", (view, creator) -> both(it -> it.collectionsBy(view, creator)))
        .one("cdn_asset_uris", "uri", AbsentTables.CRAWLED, "asset_uri")
        .build();
  }

  static Table tokens() {
    return Table.current(
            "current_token_datas_v2",
            TokenTables::allTokens,
            new Recency<>(
                Mention.Topic.TOKEN,
                (view, key) -> both(it -> it.tokenUnder(view, key)),
                it -> it.stamp().version()))
        .key("token_data_id")
        .column("token_data_id", TEXT, Token::id)
        .column("collection_id", TEXT, Token::collection)
        .column("token_name", TEXT, Token::name)
        .column("description", TEXT, Token::description)
        .column("token_uri", TEXT, Token::uri)
        .column("token_properties", JSONB, Token::properties)
        .column("token_standard", TEXT, it -> it.standard().name())
        .column("is_deleted_v2", BOOLEAN, Token::deleted)
        .column("maximum", NUMERIC, it -> it.legacy().map(kind -> kind.data().maximum()))
        .column("supply", NUMERIC, it -> it.legacy().map(kind -> kind.data().supply()))
        .column(
            "largest_property_version_v1",
            NUMERIC,
            it -> it.legacy().map(kind -> kind.data().largestPropertyVersion()))
        .chronological("last_transaction_timestamp", TIMESTAMP, it -> it.stamp().time())
        .empty(BOOLEAN, "is_fungible_v2")
        .empty(BIGINT, "decimals")
        .index("token_data_id", TokenTables::token)
        .index("collection_id", TokenTables::tokensIn)
        .one("current_collection", "collection_id", "current_collections_v2", "collection_id")
        .one("cdn_asset_uris", "token_uri", AbsentTables.CRAWLED, "asset_uri")
        .one("aptos_name", "token_name", AbsentTables.NAMES, "token_name")
        .one("current_royalty_v1", "token_data_id", "current_token_royalty_v1", "token_data_id")
        .many("current_token_ownerships", "token_data_id", OWNERSHIPS, "token_data_id")
        .build();
  }

  static Table ownerships() {
    return Table.current(
            OWNERSHIPS,
            view -> owners(view, allTokens(view)),
            new Recency<>(
                Mention.Topic.TOKEN,
                (view, key) -> both(it -> it.ownershipsUnder(view, key)),
                it -> it.stamp().version()))
        .key("owner_address", "property_version_v1", "storage_id", "token_data_id")
        .column("token_data_id", TEXT, it -> it.token().id())
        .column("storage_id", TEXT, Ownership::storage)
        .column("owner_address", TEXT, Ownership::owner)
        .column("amount", NUMERIC, Ownership::amount)
        .column("is_soulbound_v2", BOOLEAN, it -> it.binding().map(Binding::soulbound))
        .column(
            "non_transferrable_by_owner", BOOLEAN, it -> it.binding().map(Binding::untransferable))
        .column(
            "property_version_v1",
            NUMERIC,
            it -> it.legacy().map(held -> held.id().propertyVersion()).orElse(0L))
        .column("table_type_v1", TEXT, it -> it.legacy().map(held -> "0x3::token::TokenStore"))
        .column("token_properties_mutated_v1", JSONB, it -> it.legacy().map(Holding::properties))
        .column("token_standard", TEXT, it -> it.token().standard().name())
        .chronological("last_transaction_timestamp", TIMESTAMP, it -> it.stamp().time())
        .empty(BOOLEAN, "is_fungible_v2")
        .index("token_data_id", (view, id) -> owners(view, token(view, id)))
        .index("storage_id", (view, storage) -> both(it -> it.ownershipsIn(view, storage)))
        .index("owner_address", TokenTables::ownedBy)
        .one("current_token_data", "token_data_id", "current_token_datas_v2", "token_data_id")
        .many("composed_nfts", "token_data_id", OWNERSHIPS, "owner_address")
        .build();
  }

  static Table ownershipsByCollection() {
    return Table.current(
            "current_collection_ownership_v2_view",
            view -> shelves(view, owners(view, allTokens(view))))
        .column("owner_address", TEXT, Shelf::owner)
        .column("collection_id", TEXT, it -> it.collection().id())
        .column("collection_name", TEXT, it -> it.collection().name())
        .column("collection_uri", TEXT, it -> it.collection().uri())
        .column("creator_address", TEXT, it -> it.collection().creator())
        .column(
            "distinct_tokens",
            BIGINT,
            it -> it.held().stream().map(each -> each.token().id()).distinct().count())
        .column(
            "single_token_uri",
            TEXT,
            it -> it.held().stream().map(each -> each.token().uri()).min(String::compareTo))
        .column(
            "last_transaction_version",
            BIGINT,
            it -> it.held().stream().map(each -> each.stamp().version()).max(Long::compare))
        .index("owner_address", (view, owner) -> shelves(view, ownedBy(view, owner)))
        .index("collection_id", (view, id) -> shelves(view, owners(view, tokensIn(view, id))))
        .one("current_collection", "collection_id", "current_collections_v2", "collection_id")
        .build();
  }

  private static <R> Stream<R> both(Function<TokenStandard, Stream<R>> rows) {
    return STANDARDS.stream().map(rows).reduce(Stream::concat).orElseThrow();
  }

  private static Stream<Token> allTokens(IndexView view) {
    return both(it -> it.tokens(view));
  }

  private static Stream<Token> token(IndexView view, Address id) {
    return both(it -> it.token(view, id));
  }

  private static Stream<Token> tokensIn(IndexView view, Address collection) {
    return both(it -> it.tokensIn(view, collection));
  }

  private static Stream<Ownership> ownedBy(IndexView view, Address owner) {
    return both(it -> it.ownershipsBy(view, owner));
  }

  private static Stream<Ownership> owners(IndexView view, Stream<Token> tokens) {
    return tokens.flatMap(token -> token.standard().ownershipsOf(view, token));
  }

  private static Stream<Shelf> shelves(IndexView view, Stream<Ownership> ownerships) {
    Map<List<Address>, List<Ownership>> grouped =
        ownerships
            .filter(it -> it.amount() != 0)
            .collect(
                Collectors.groupingBy(
                    it -> List.of(it.owner(), it.token().collection()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return grouped.values().stream()
        .flatMap(
            held -> {
              Ownership first = held.get(0);
              return first
                  .token()
                  .standard()
                  .collection(view, first.token().collection())
                  .map(collection -> new Shelf(first.owner(), collection, held));
            });
  }
}
