package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.layouts.TextHash;
import dev.treadmill.indexer.schema.MoveValue;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.schema.TableBuilder;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.History;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.Recency;
import dev.treadmill.indexer.view.StoredObject;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.state.Write;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables of objects, and of the items of Move's tables. */
final class StateTables {
  private static final String VERSION = "transaction_version";

  /** An item with its value, which is empty if it was deleted. */
  private record Entry(
      IndexView view, Address handle, Bytes key, Optional<Bytes> value, long version, int index) {
    /** The ledger leaves out types that nest too deep, and then the bytes are shown. */
    Object decoded(Bytes data, Function<TableTypes, TypeTag> part) {
      return view.ledger()
          .tableTypes(handle)
          .<Object>map(types -> new MoveValue(part.apply(types), data))
          .orElse(data);
    }
  }

  private StateTables() {}

  static Table objects() {
    return Table.current(
            "current_objects",
            view -> StoredObject.owned(view, view.links(Link.Type.OBJECT_OF_OWNER)),
            new Recency<>(Mention.Topic.OBJECT, StoredObject::under, StoredObject::version))
        .key("object_address")
        .column("object_address", TEXT, StoredObject::address)
        .column("owner_address", TEXT, StoredObject::owner)
        .column("state_key_hash", TEXT, it -> StoredObject.key(it.address()).hash())
        .column("allow_ungated_transfer", BOOLEAN, it -> it.core().ungated())
        .column("last_guid_creation_num", NUMERIC, it -> it.core().guids())
        .column("is_deleted", BOOLEAN, StoredObject::deleted)
        .index("object_address", (view, address) -> StoredObject.at(view, address).stream())
        .index(
            "owner_address",
            (view, owner) -> StoredObject.owned(view, view.links(Link.Type.OBJECT_OF_OWNER, owner)))
        .build();
  }

  static Table tableItems() {
    History<Entry> history = History.of(Mention.Topic.TABLE, StateTables::written);
    return withEntry(Table.history("table_items", VERSION, history::all))
        .key(VERSION, "write_set_change_index")
        .column(VERSION, BIGINT, Entry::version)
        .column("write_set_change_index", BIGINT, Entry::index)
        .index(
            "table_handle",
            (view, handle, within) ->
                history.mentioning(view, Mention.Topic.TABLE.of(handle), within))
        .build();
  }

  static Table currentTableItems() {
    return withEntry(
            Table.current(
                "current_table_items",
                view -> now(view, view.links(Link.Type.KEY_OF_TABLE)),
                new Recency<>(Mention.Topic.TABLE, StateTables::now, Entry::version)))
        .key("key_hash", "table_handle")
        .column("key_hash", TEXT, it -> TextHash.digits(it.key().toString()))
        .column("is_deleted", BOOLEAN, it -> it.value().isEmpty())
        .index(
            "table_handle", (view, handle) -> now(view, view.links(Link.Type.KEY_OF_TABLE, handle)))
        .build();
  }

  static Table tableTypes() {
    return Table.current(
            "table_metadatas",
            view -> view.links(Link.Type.TABLE).flatMap(link -> types(view, link.address())))
        .key("handle")
        .column("handle", TEXT, TableTypes::handle)
        .column("key_type", TEXT, it -> Formats.type(it.key()))
        .column("value_type", TEXT, it -> Formats.type(it.value()))
        .index("handle", StateTables::types)
        .build();
  }

  private static TableBuilder<Entry> withEntry(TableBuilder<Entry> table) {
    return table
        .column("table_handle", TEXT, Entry::handle)
        .column("key", TEXT, Entry::key)
        .column("decoded_key", JSONB, it -> it.decoded(it.key(), TableTypes::key))
        .column(
            "decoded_value",
            JSONB,
            it -> it.value().map(data -> it.decoded(data, TableTypes::value)));
  }

  private static Stream<TableTypes> types(IndexView view, Address handle) {
    return view.ledger().tableTypes(handle).stream();
  }

  private static Stream<Entry> now(IndexView view, Stream<Link> keys) {
    return keys.flatMap(link -> now(view, new StateKey.TableItem(link.subject(), link.item())));
  }

  private static Stream<Entry> now(IndexView view, StateKey key) {
    if (!(key instanceof StateKey.TableItem at)) {
      return Stream.empty();
    }
    return view.item(key).stream()
        .map(
            item ->
                new Entry(
                    view,
                    at.handle(),
                    at.key(),
                    item.deleted() ? Optional.empty() : Optional.of(item.data()),
                    item.version(),
                    0));
  }

  /** The index counts changes as the REST API lists them: each member of a group is one. */
  private static List<Entry> written(IndexView view, CommittedTransaction committed) {
    List<Entry> entries = new ArrayList<>();
    int index = 0;
    for (Write write : committed.output().writes().writes()) {
      Optional<Bytes> data = write.value().map(StateValue::data);
      if (write.key() instanceof StateKey.TableItem item) {
        entries.add(new Entry(view, item.handle(), item.key(), data, committed.version(), index));
      }
      if (write.key() instanceof StateKey.Typed typed && data.isPresent()) {
        index += typed.resources(data.get()).size();
      } else if (!(write.key() instanceof StateKey.Internal)) {
        index++;
      }
    }
    return entries;
  }
}
