package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.INT;
import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.tables.LegacyColumns.TOKEN;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.layouts.Layout;
import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.indexer.layouts.LegacyTokens.CollectionId;
import dev.treadmill.indexer.layouts.LegacyTokens.DataId;
import dev.treadmill.indexer.layouts.LegacyTokens.Holding;
import dev.treadmill.indexer.layouts.LegacyTokens.TokenId;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.History;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.Write;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The tables of history that only the first token standard has. */
final class LegacyHistory {
  private static final String VERSION = "transaction_version";

  /** An item of one of the standard's tables, as a transaction wrote it. */
  private record Written<T>(Origin origin, StateKey.TableItem key, T value) {}

  private record Created(Address creator, Written<LegacyTokens.Collection> collection) {}

  private record Held(Origin origin, Address owner, Address table, TokenId id, long amount) {}

  private LegacyHistory() {}

  static List<Table> all() {
    return List.of(collections(), kinds(), tokens(), ownerships(), activities());
  }

  private static Table collections() {
    History<Created> history =
        history(
            (view, committed) ->
                written(view, committed, LegacyTokens.COLLECTION)
                    .flatMap(
                        it ->
                            view.links(Link.Type.OWNER_OF_LEGACY_TABLE, it.key().handle())
                                .map(owner -> new Created(owner.address(), it))));
    return Table.history("collection_datas", VERSION, history::all)
        .with(LegacyColumns.origin(it -> it.collection().origin()))
        .with(
            LegacyColumns.collectionId(
                it -> new CollectionId(it.creator(), it.collection().value().name())))
        .with(LegacyColumns.collection(it -> it.collection().value()))
        .column("supply", NUMERIC, it -> it.collection().value().supply())
        .column("table_handle", TEXT, it -> it.collection().key().handle())
        .build();
  }

  /** The hosted table has its royalty's points as text. */
  private static Table kinds() {
    History<Written<LegacyTokens.Kind>> history =
        history(
            (view, committed) ->
                written(view, committed, LegacyTokens.KIND).filter(it -> kindOf(it).isPresent()));
    return Table.history("token_datas", VERSION, history::all)
        .with(LegacyColumns.origin(Written::origin))
        .with(LegacyColumns.id(it -> kindOf(it).orElseThrow()))
        .with(LegacyColumns.kind(Written::value))
        .column(
            "royalty_points_numerator",
            TEXT,
            it -> Long.toUnsignedString(it.value().royalty().numerator()))
        .column(
            "royalty_points_denominator",
            TEXT,
            it -> Long.toUnsignedString(it.value().royalty().denominator()))
        .build();
  }

  private static Table tokens() {
    History<Written<Holding>> history =
        history((view, committed) -> written(view, committed, LegacyTokens.HOLDING));
    return Table.history("tokens", VERSION, history::all)
        .with(LegacyColumns.origin(Written::origin))
        .with(LegacyColumns.id(it -> it.value().id().kind()))
        .column("property_version", NUMERIC, it -> it.value().id().propertyVersion())
        .column("token_properties", JSONB, it -> it.value().properties())
        .build();
  }

  private static Table ownerships() {
    History<Held> history =
        history(
            (view, committed) ->
                committed.output().writes().writes().stream()
                    .flatMap(write -> held(view, Origin.of(committed), write)));
    return Table.history("token_ownerships", VERSION, history::all)
        .with(LegacyColumns.origin(Held::origin))
        .with(LegacyColumns.id(it -> it.id().kind()))
        .column("property_version", NUMERIC, it -> it.id().propertyVersion())
        .column("owner_address", TEXT, Held::owner)
        .column("amount", NUMERIC, Held::amount)
        .column("table_handle", TEXT, Held::table)
        .column("table_type", TEXT, it -> Formats.type(LegacyTokens.STORE.type()))
        .index(
            "table_handle",
            (view, table, within) ->
                history.mentioning(view, Mention.Topic.TABLE.of(table), within))
        .index(
            "owner_address",
            (view, owner, within) ->
                LegacyStandard.resource(view, owner, LegacyTokens.STORE)
                    .findFirst()
                    .map(table -> history.mentioning(view, Mention.Topic.TABLE.of(table), within))
                    .orElseGet(Stream::empty))
        .build();
  }

  private static Table activities() {
    History<TokenActivity> history =
        history(
            (view, committed) ->
                TokenActivity.HISTORY.rowsOf().apply(view, committed).stream()
                    .filter(it -> it.legacy().isPresent()));
    Table.Finder<Address, TokenActivity> ofParty =
        (view, party, within) -> history.mentioning(view, Mention.Topic.TOKEN.of(party), within);
    return Table.history("token_activities", VERSION, history::all)
        .with(LegacyColumns.origin(TokenActivity::origin))
        .with(LegacyColumns.id(it -> it.legacy().orElseThrow().id().kind()))
        .column(
            "property_version", NUMERIC, it -> it.legacy().map(old -> old.id().propertyVersion()))
        .column("event_index", BIGINT, TokenActivity::index)
        .column("event_account_address", TEXT, TokenActivity::eventAccount)
        .column("transfer_type", TEXT, it -> Formats.type(it.type()))
        .column("from_address", TEXT, TokenActivity::from)
        .column("to_address", TEXT, TokenActivity::to)
        .column("token_amount", NUMERIC, TokenActivity::amount)
        .empty(INT, "event_creation_number", "event_sequence_number")
        .empty(TEXT, "coin_type", "coin_amount")
        .index(
            TOKEN,
            (view, id, within) ->
                history.mentioning(view, Mention.Topic.LEGACY_TOKEN.of(id), within))
        .index("to_address", ofParty)
        .index("from_address", ofParty)
        .one("current_token_data", TOKEN, "current_token_datas", TOKEN)
        .many(
            "aptos_names_owner", "event_account_address", AbsentTables.NAMES, "registered_address")
        .many("aptos_names_to", "to_address", AbsentTables.NAMES, "registered_address")
        .build();
  }

  private static <R> History<R> history(
      BiFunction<IndexView, CommittedTransaction, Stream<R>> rows) {
    return History.of(Mention.Topic.LEGACY_TABLES, rows.andThen(Stream::toList));
  }

  private static <T> Stream<Written<T>> written(
      IndexView view, CommittedTransaction committed, Layout<T> layout) {
    List<Written<T>> items = new ArrayList<>();
    for (Write write : committed.output().writes().writes()) {
      if (write.key() instanceof StateKey.TableItem key
          && view.ledger()
              .tableTypes(key.handle())
              .filter(it -> it.value().equals(layout.type()))
              .isPresent()) {
        write
            .value()
            .flatMap(value -> layout.read(value.data()))
            .ifPresent(value -> items.add(new Written<>(Origin.of(committed), key, value)));
      }
    }
    return items.stream();
  }

  private static Optional<DataId> kindOf(Written<?> item) {
    return LegacyTokens.asKey(item.key().key(), DataId::read);
  }

  private static Stream<Held> held(IndexView view, Origin origin, Write write) {
    if (!(write.key() instanceof StateKey.TableItem key)) {
      return Stream.empty();
    }
    long amount =
        write
            .value()
            .flatMap(it -> LegacyTokens.HOLDING.read(it.data()))
            .map(Holding::amount)
            .orElse(0L);
    return LegacyTokens.asKey(key.key(), TokenId::read).stream()
        .flatMap(
            id ->
                LegacyStandard.ownersOf(view, key.handle())
                    .map(owner -> new Held(origin, owner, key.handle(), id, amount)));
  }
}
