package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.TokenTables.StoredCollection;
import dev.treadmill.indexer.tables.TokenTables.StoredToken;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.StoredObject;
import dev.treadmill.types.Address;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A token and one who owns it or has owned it. A former owner's amount is zero. */
record TokenOwnership(StoredToken token, Address owner) {
  private static final String TABLE = "current_token_ownerships_v2";

  /** The tokens of one collection that an owner has now. */
  private record Shelf(Address owner, StoredCollection collection, List<StoredToken> tokens) {}

  static Table table() {
    return Table.current(TABLE, view -> owners(view, view.links(Link.Type.OWNER_OF_TOKEN)))
        .key("owner_address", "property_version_v1", "storage_id", "token_data_id")
        .column("token_data_id", TEXT, it -> it.object().address())
        .column("storage_id", TEXT, it -> it.object().address())
        .column("owner_address", TEXT, TokenOwnership::owner)
        .column("amount", NUMERIC, it -> it.isCurrent() ? 1 : 0)
        .column("is_soulbound_v2", BOOLEAN, it -> !it.object().core().ungated())
        .column(
            "non_transferrable_by_owner",
            BOOLEAN,
            it ->
                !it.object().core().ungated()
                    || it.object().get(Framework.UNTRANSFERABLE).isPresent())
        .column("property_version_v1", NUMERIC, it -> 0)
        .column("token_standard", TEXT, it -> "v2")
        .column("last_transaction_version", BIGINT, TokenOwnership::version)
        .column(
            "last_transaction_timestamp", TIMESTAMP, it -> it.object().view().timeOf(it.version()))
        .empty(BOOLEAN, "is_fungible_v2")
        .empty(TEXT, "table_type_v1")
        .empty(JSONB, "token_properties_mutated_v1")
        .index("token_data_id", TokenOwnership::ofToken)
        .index("storage_id", TokenOwnership::ofToken)
        .index("owner_address", TokenOwnership::ofOwner)
        .one("current_token_data", "token_data_id", "current_token_datas_v2", "token_data_id")
        .many("composed_nfts", "token_data_id", TABLE, "owner_address")
        .build();
  }

  static Table byCollection() {
    return Table.current(
            "current_collection_ownership_v2_view",
            view -> shelves(view, owners(view, view.links(Link.Type.OWNER_OF_TOKEN))))
        .column("owner_address", TEXT, Shelf::owner)
        .column("collection_id", TEXT, it -> it.collection().object().address())
        .column("collection_name", TEXT, it -> it.collection().data().name())
        .column("collection_uri", TEXT, it -> it.collection().data().uri())
        .column("creator_address", TEXT, it -> it.collection().data().creator())
        .column("distinct_tokens", BIGINT, it -> it.tokens().size())
        .column(
            "single_token_uri",
            TEXT,
            it -> it.tokens().stream().map(each -> each.data().uri()).min(String::compareTo))
        .column(
            "last_transaction_version",
            BIGINT,
            it -> it.tokens().stream().map(each -> each.object().version()).max(Long::compare))
        .index("owner_address", (view, owner) -> shelves(view, ofOwner(view, owner)))
        .index(
            "collection_id",
            (view, collection) ->
                shelves(
                    view,
                    StoredToken.all(view, view.links(Link.Type.TOKEN_OF_COLLECTION, collection))
                        .map(token -> new TokenOwnership(token, token.object().owner()))))
        .one("current_collection", "collection_id", "current_collections_v2", "collection_id")
        .build();
  }

  private StoredObject object() {
    return token.object();
  }

  private boolean isCurrent() {
    return !object().deleted() && object().owner().equals(owner);
  }

  /** A former owner's row was last touched when the token left. */
  private long version() {
    StoredObject object = object();
    if (object.owner().equals(owner)) {
      return object.version();
    }
    return TokenActivity.HISTORY
        .ofAccount(object.view(), object.address(), Versions.NEWEST_FIRST)
        .filter(it -> it.token().equals(object.address()) && it.from().equals(Optional.of(owner)))
        .findFirst()
        .map(it -> it.origin().version())
        .orElse(object.version());
  }

  private static Stream<TokenOwnership> ofToken(IndexView view, Address token) {
    return owners(view, view.links(Link.Type.OWNER_OF_TOKEN, token));
  }

  private static Stream<TokenOwnership> ofOwner(IndexView view, Address owner) {
    return StoredToken.all(view, view.links(Link.Type.OBJECT_OF_OWNER, owner))
        .map(token -> new TokenOwnership(token, owner));
  }

  private static Stream<TokenOwnership> owners(IndexView view, Stream<Link> links) {
    return links.flatMap(
        link ->
            StoredToken.at(view, link.subject()).stream()
                .map(token -> new TokenOwnership(token, link.address())));
  }

  private static Stream<Shelf> shelves(IndexView view, Stream<TokenOwnership> ownerships) {
    Map<List<Address>, List<StoredToken>> grouped =
        ownerships
            .filter(TokenOwnership::isCurrent)
            .collect(
                Collectors.groupingBy(
                    it -> List.of(it.owner, it.token.data().collection()),
                    LinkedHashMap::new,
                    Collectors.mapping(TokenOwnership::token, Collectors.toList())));
    return grouped.entrySet().stream()
        .flatMap(
            group ->
                StoredCollection.at(view, group.getKey().get(1)).stream()
                    .map(it -> new Shelf(group.getKey().get(0), it, group.getValue())));
  }
}
