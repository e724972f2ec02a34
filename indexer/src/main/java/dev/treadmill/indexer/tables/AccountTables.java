package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;

import dev.treadmill.indexer.keys.Extraction;
import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Mention.Topic;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.schema.TableBuilder;
import dev.treadmill.indexer.view.History;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.Write;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables that list the transactions which concern an address, in one way or another. */
final class AccountTables {
  private static final String VERSION = "transaction_version";

  private record Involvement(Address account, long version) {}

  private record Emitter(IndexView view, Address account, long firstVersion) {}

  private AccountTables() {}

  static List<Table> all() {
    return List.of(
        involvements("account_transactions", "account_address", Topic.ACCOUNT)
            .key("account_address", VERSION)
            .one("user_transaction", VERSION, "user_transactions", "version")
            .many("fungible_asset_activities", VERSION, "fungible_asset_activities", VERSION)
            .build(),
        involvements("address_version_from_events", "account_address", Topic.EVENT).build(),
        involvements("address_version_from_move_resources", "address", Topic.RESOURCE).build(),
        resources(),
        eventSummary());
  }

  /** One row for each address and version. The index has both, so no transaction is read. */
  private static TableBuilder<Involvement> involvements(String name, String address, Topic topic) {
    History<Involvement> history =
        History.dense(
            (view, committed) ->
                Extraction.of(committed).mentions().stream()
                    .filter(mention -> mention.topic() == topic)
                    .map(mention -> new Involvement(mention.subject(), committed.version()))
                    .toList());
    TableBuilder<Involvement> table =
        Table.history(name, VERSION, history::all)
            .column(address, TEXT, Involvement::account)
            .column(VERSION, BIGINT, Involvement::version)
            .index(
                address,
                (view, account, within) ->
                    view.versions(topic.of(account), within)
                        .map(version -> new Involvement(account, version)))
            .tally(new Table.Tally(Optional.of(address), topic, true));
    Stream.of(
            "coin_activities",
            "delegated_staking_activities",
            "token_activities",
            "token_activities_v2")
        .forEach(activities -> table.many(activities, VERSION, activities, VERSION));
    return table;
  }

  /**
   * One row for each resource that was written, and for each resource or group that was deleted.
   */
  private static Table resources() {
    History<Involvement> history = History.dense((view, committed) -> written(committed));
    return Table.history("move_resources", VERSION, history::all)
        .column("address", TEXT, Involvement::account)
        .column(VERSION, BIGINT, Involvement::version)
        .index(
            "address",
            (view, account, within) -> history.mentioning(view, Topic.RESOURCE.of(account), within))
        .tally(new Table.Tally(Optional.of("address"), Topic.RESOURCE, false))
        .build();
  }

  private static List<Involvement> written(CommittedTransaction committed) {
    List<Involvement> rows = new ArrayList<>();
    for (Write write : committed.output().writes().writes()) {
      if (write.key() instanceof StateKey.Typed key) {
        int resources = write.value().map(value -> key.resources(value.data()).size()).orElse(1);
        rows.addAll(
            Collections.nCopies(resources, new Involvement(key.address(), committed.version())));
      }
    }
    return rows;
  }

  private static Table eventSummary() {
    return Table.current(
            "address_events_summary",
            view -> view.links(Link.Type.EMITTER).flatMap(link -> emitter(view, link.address())))
        .column("account_address", TEXT, Emitter::account)
        .column(
            "min_block_height",
            BIGINT,
            it -> it.view().transaction(it.firstVersion()).map(CommittedTransaction::blockHeight))
        .column(
            "num_distinct_versions",
            BIGINT,
            it -> it.view().count(Topic.EVENT.of(it.account()), Versions.ALL))
        .index("account_address", AccountTables::emitter)
        .one("block_metadata", "min_block_height", "block_metadata_transactions", "block_height")
        .build();
  }

  private static Stream<Emitter> emitter(IndexView view, Address account) {
    return view.versions(Topic.EVENT.of(account), Versions.ALL)
        .limit(1)
        .map(first -> new Emitter(view, account, first));
  }
}
