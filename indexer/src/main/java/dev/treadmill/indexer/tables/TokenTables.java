package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.INT;
import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.layouts.Framework.Mutability;
import dev.treadmill.indexer.layouts.Framework.TokenCount;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.StoredObject;
import dev.treadmill.types.Address;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The collections and tokens of the digital asset standard at 0x4. */
final class TokenTables {
  private static final String CRAWLED = "nft_metadata_crawler_parsed_asset_uris";

  record StoredCollection(StoredObject object, Framework.Collection data) {
    static Optional<StoredCollection> at(IndexView view, Address address) {
      return StoredObject.at(view, address)
          .flatMap(it -> it.get(Framework.COLLECTION).map(data -> new StoredCollection(it, data)));
    }

    Optional<TokenCount> count() {
      return Framework.TOKEN_COUNTS.stream().flatMap(kind -> object.get(kind).stream()).findFirst();
    }

    Optional<Mutability> mutability() {
      return object.get(Framework.MUTABILITY);
    }
  }

  /** A token that has been burnt is as it last was. */
  record StoredToken(StoredObject object, Framework.Token data) {
    static Optional<StoredToken> at(IndexView view, Address address) {
      return view.since(Link.of(Link.Type.TOKEN, Address.ZERO, address))
          .flatMap(known -> StoredObject.having(view, address, Framework.TOKEN))
          .flatMap(it -> it.get(Framework.TOKEN).map(data -> new StoredToken(it, data)));
    }

    /** The tokens among the objects that the links lead to. */
    static Stream<StoredToken> all(IndexView view, Stream<Link> links) {
      return links.flatMap(link -> at(view, link.address()).stream());
    }
  }

  private TokenTables() {}

  static Table collections() {
    return Table.current(
            "current_collections_v2",
            view -> collections(view, view.links(Link.Type.COLLECTION_OF_CREATOR)))
        .key("collection_id")
        .column("collection_id", TEXT, it -> it.object().address())
        .column("creator_address", TEXT, it -> it.data().creator())
        .column("collection_name", TEXT, it -> it.data().name())
        .column("description", TEXT, it -> it.data().description())
        .column("uri", TEXT, it -> it.data().uri())
        .column("current_supply", NUMERIC, it -> it.count().map(TokenCount::current).orElse(0L))
        .column("max_supply", NUMERIC, it -> it.count().flatMap(TokenCount::maximum))
        .column("total_minted_v2", NUMERIC, it -> it.count().map(TokenCount::minted))
        .column("mutable_description", BOOLEAN, it -> it.mutability().map(Mutability::description))
        .column("mutable_uri", BOOLEAN, it -> it.mutability().map(Mutability::uri))
        .column("collection_properties", JSONB, it -> it.object().get(Framework.PROPERTIES))
        .column("token_standard", TEXT, it -> "v2")
        .column("last_transaction_version", BIGINT, it -> it.object().version())
        .column("last_transaction_timestamp", TIMESTAMP, it -> it.object().time())
        .empty(TEXT, "table_handle_v1")
        .index("collection_id", (view, address) -> StoredCollection.at(view, address).stream())
        .index(
            "creator_address",
            (view, creator) ->
                collections(view, view.links(Link.Type.COLLECTION_OF_CREATOR, creator)))
        .one("cdn_asset_uris", "uri", CRAWLED, "asset_uri")
        .build();
  }

  static Table tokens() {
    return Table.current(
            "current_token_datas_v2", view -> StoredToken.all(view, view.links(Link.Type.TOKEN)))
        .key("token_data_id")
        .column("token_data_id", TEXT, it -> it.object().address())
        .column("collection_id", TEXT, it -> it.data().collection())
        .column(
            "token_name",
            TEXT,
            it -> it.object().get(Framework.TOKEN_NAME).orElse(it.data().name()))
        .column("description", TEXT, it -> it.data().description())
        .column("token_uri", TEXT, it -> it.data().uri())
        .column(
            "token_properties", JSONB, it -> it.object().get(Framework.PROPERTIES).orElse(Map.of()))
        .column("token_standard", TEXT, it -> "v2")
        .column("is_deleted_v2", BOOLEAN, it -> it.object().deleted())
        .column("last_transaction_version", BIGINT, it -> it.object().version())
        .column("last_transaction_timestamp", TIMESTAMP, it -> it.object().time())
        .empty(BOOLEAN, "is_fungible_v2")
        .empty(BIGINT, "decimals")
        .empty(NUMERIC, "maximum", "supply", "largest_property_version_v1")
        .index("token_data_id", (view, address) -> StoredToken.at(view, address).stream())
        .index(
            "collection_id",
            (view, collection) ->
                StoredToken.all(view, view.links(Link.Type.TOKEN_OF_COLLECTION, collection)))
        .one("current_collection", "collection_id", "current_collections_v2", "collection_id")
        .one("cdn_asset_uris", "token_uri", CRAWLED, "asset_uri")
        .many(
            "current_token_ownerships",
            "token_data_id",
            "current_token_ownerships_v2",
            "token_data_id")
        .build();
  }

  static Table crawledUris() {
    return Table.current(CRAWLED, view -> Stream.empty())
        .empty(TEXT, "asset_uri", "raw_image_uri", "raw_animation_uri")
        .empty(TEXT, "cdn_image_uri", "cdn_animation_uri", "cdn_json_uri")
        .empty(INT, "image_optimizer_retry_count", "animation_optimizer_retry_count")
        .empty(INT, "json_parser_retry_count")
        .build();
  }

  private static Stream<StoredCollection> collections(IndexView view, Stream<Link> links) {
    return links.flatMap(link -> StoredCollection.at(view, link.address()).stream());
  }
}
