package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.tables.LegacyColumns.COLLECTION;
import static dev.treadmill.indexer.tables.LegacyColumns.TOKEN;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.indexer.layouts.LegacyTokens.Holding;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.TokenStandard.Collection;
import dev.treadmill.indexer.tables.TokenStandard.LegacyKind;
import dev.treadmill.indexer.tables.TokenStandard.Ownership;
import dev.treadmill.indexer.tables.TokenStandard.Stamp;
import dev.treadmill.indexer.tables.TokenStandard.Token;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.types.Address;
import dev.treadmill.types.state.StateKey;
import java.util.List;
import java.util.stream.Stream;

/** The current tables that only the first token standard has. */
final class LegacyViews {
  private static final LegacyStandard STANDARD = new LegacyStandard();

  /** Units that wait to be claimed. The amount is zero once they are claimed or taken back. */
  private record Offer(
      Address from, Address table, LegacyTokens.OfferId id, long amount, Stamp stamp) {}

  private LegacyViews() {}

  static List<Table> all() {
    return List.of(collections(), tokens(), royalties(), ownerships(), offers());
  }

  private static Table collections() {
    return Table.current("current_collection_datas", STANDARD::collections)
        .with(
            LegacyColumns.collectionId(
                it -> new LegacyTokens.CollectionId(it.creator(), it.name())))
        .with(LegacyColumns.collection(it -> it.legacy().orElseThrow()))
        .with(LegacyColumns.stamp(Collection::stamp))
        .column("supply", NUMERIC, it -> it.supply().current())
        .column("table_handle", TEXT, Collection::table)
        .index(COLLECTION, STANDARD::collection)
        .index("creator_address", STANDARD::collectionsBy)
        .build();
  }

  private static Table tokens() {
    return Table.current("current_token_datas", STANDARD::tokens)
        .with(LegacyColumns.id(it -> kind(it).id()))
        .with(LegacyColumns.kind(it -> kind(it).data()))
        .with(LegacyColumns.stamp(Token::stamp))
        .index(TOKEN, STANDARD::token)
        .index(COLLECTION, STANDARD::tokensIn)
        .index(
            "creator_address",
            (view, creator) ->
                STANDARD
                    .collectionsBy(view, creator)
                    .flatMap(it -> STANDARD.tokensIn(view, it.id())))
        .one("current_collection_data", COLLECTION, "current_collection_datas", COLLECTION)
        .build();
  }

  private static Table royalties() {
    return Table.current("current_token_royalty_v1", STANDARD::tokens)
        .key("token_data_id")
        .column("token_data_id", TEXT, Token::id)
        .with(LegacyColumns.royalty(it -> kind(it).data()))
        .with(LegacyColumns.stamp(Token::stamp))
        .index("token_data_id", STANDARD::token)
        .build();
  }

  private static Table ownerships() {
    return Table.current("current_token_ownerships", view -> owners(view, STANDARD.tokens(view)))
        .with(LegacyColumns.id(it -> kind(it.token()).id()))
        .with(LegacyColumns.stamp(Ownership::stamp))
        .column("owner_address", TEXT, Ownership::owner)
        .column("amount", NUMERIC, Ownership::amount)
        .column(
            "property_version", NUMERIC, it -> it.legacy().map(held -> held.id().propertyVersion()))
        .column("token_properties", JSONB, it -> it.legacy().map(Holding::properties))
        .column("table_type", TEXT, it -> Formats.type(LegacyTokens.STORE.type()))
        .index(TOKEN, (view, id) -> owners(view, STANDARD.token(view, id)))
        .index("owner_address", STANDARD::ownershipsBy)
        .index(COLLECTION, (view, id) -> owners(view, STANDARD.tokensIn(view, id)))
        .one("aptos_name", "name", AbsentTables.NAMES, "token_name")
        .one("current_collection_data", COLLECTION, "current_collection_datas", COLLECTION)
        .one("current_token_data", TOKEN, "current_token_datas", TOKEN)
        .build();
  }

  private static Table offers() {
    return Table.current(
            "current_token_pending_claims",
            view -> offers(view, view.links(Link.Type.OFFER_OF_RECEIVER)))
        .key("from_address", "property_version", "to_address", TOKEN)
        .with(LegacyColumns.id(it -> it.id().token().kind()))
        .with(LegacyColumns.stamp(Offer::stamp))
        .column("token_data_id", TEXT, it -> it.id().token().kind().hash())
        .column("collection_id", TEXT, it -> it.id().token().kind().collection().hash())
        .column("property_version", NUMERIC, it -> it.id().token().propertyVersion())
        .column("from_address", TEXT, Offer::from)
        .column("to_address", TEXT, it -> it.id().receiver())
        .column("table_handle", TEXT, Offer::table)
        .column("amount", NUMERIC, Offer::amount)
        .index(
            "to_address",
            (view, receiver) -> offers(view, view.links(Link.Type.OFFER_OF_RECEIVER, receiver)))
        .index("from_address", LegacyViews::offersBy)
        .one("current_collection_data", COLLECTION, "current_collection_datas", COLLECTION)
        .one("current_collection_v2", "collection_id", "current_collections_v2", "collection_id")
        .one("current_token_data", TOKEN, "current_token_datas", TOKEN)
        .one("current_token_data_v2", "token_data_id", "current_token_datas_v2", "token_data_id")
        .one(
            "token",
            List.of("last_transaction_version", TOKEN, "property_version"),
            "tokens",
            List.of("transaction_version", TOKEN, "property_version"))
        .build();
  }

  private static LegacyKind kind(Token token) {
    return token.legacy().orElseThrow();
  }

  private static Stream<Ownership> owners(IndexView view, Stream<Token> tokens) {
    return tokens.flatMap(token -> STANDARD.ownershipsOf(view, token));
  }

  private static Stream<Offer> offers(IndexView view, Stream<Link> links) {
    return links
        .map(Link::tableItem)
        .flatMap(
            key ->
                view.links(Link.Type.OWNER_OF_LEGACY_TABLE, key.handle())
                    .flatMap(owner -> offer(view, owner.address(), key)));
  }

  private static Stream<Offer> offersBy(IndexView view, Address from) {
    return LegacyStandard.resource(view, from, LegacyTokens.OFFERS)
        .flatMap(
            table ->
                LegacyStandard.keys(view, table)
                    .flatMap(key -> offer(view, from, new StateKey.TableItem(table, key))));
  }

  private static Stream<Offer> offer(IndexView view, Address from, StateKey.TableItem key) {
    return LegacyTokens.asKey(key.key(), LegacyTokens.OfferId::read).stream()
        .flatMap(
            id ->
                LegacyStandard.read(
                    view,
                    key,
                    LegacyTokens.HOLDING,
                    (held, item) ->
                        new Offer(
                            from,
                            key.handle(),
                            id,
                            item.deleted() ? 0 : held.amount(),
                            Stamp.at(view, item.version()))));
  }
}
