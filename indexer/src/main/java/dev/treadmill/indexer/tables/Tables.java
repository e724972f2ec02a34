package dev.treadmill.indexer.tables;

import dev.treadmill.indexer.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every table that the indexer has. */
public final class Tables {
  public static final List<Table> ALL =
      Stream.of(
              List.of(StatusTables.processors(), StatusTables.ledger(), StatusTables.indexer()),
              List.of(
                  TransactionTables.user(),
                  TransactionTables.blockMetadata(),
                  TransactionTables.events(),
                  SignatureTable.table()),
              AccountTables.all(),
              List.of(
                  StateTables.objects(),
                  StateTables.tableItems(),
                  StateTables.currentTableItems(),
                  StateTables.tableTypes()),
              List.of(AssetTables.balances(), AssetTables.metadata(), AssetActivity.table()),
              CoinViews.all(),
              List.of(
                  TokenTables.collections(),
                  TokenTables.tokens(),
                  TokenTables.ownerships(),
                  TokenTables.ownershipsByCollection(),
                  TokenActivity.table()),
              LegacyViews.all(),
              LegacyHistory.all(),
              List.of(KeyTables.accounts(), KeyTables.publicKeys()),
              AbsentTables.all())
          .flatMap(List::stream)
          .toList();

  private static final Map<String, Table> BY_NAME =
      ALL.stream().collect(Collectors.toMap(Table::name, table -> table));

  /** The tables that the hosted indexer lets a client aggregate. */
  private static final Set<String> AGGREGATED =
      Set.of(
          "account_transactions",
          "address_version_from_events",
          "address_version_from_move_resources",
          "auth_key_account_addresses",
          "coin_activities",
          "current_aptos_names",
          "current_collection_ownership_v2_view",
          "current_fungible_asset_balances",
          "current_token_ownerships",
          "current_token_ownerships_v2",
          "delegated_staking_pool_balances",
          "delegator_distinct_pool",
          "move_resources",
          "proposal_votes",
          "token_activities",
          "token_activities_v2");

  /**
   * Those that can be aggregated here too. Each adds to the time that the schema takes to build.
   */
  private static final Set<String> AGGREGATED_HERE =
      Set.of(
          "block_metadata_transactions",
          "current_collections_v2",
          "current_objects",
          "current_table_items",
          "current_token_datas_v2",
          "events",
          "fungible_asset_activities",
          "fungible_asset_metadata",
          "indexer_status",
          "ledger_infos",
          "processor_status",
          "public_key_auth_keys",
          "table_items",
          "table_metadatas",
          "user_transactions");

  private Tables() {}

  public static Table targetOf(Table.Relation relation) {
    return Objects.requireNonNull(BY_NAME.get(relation.target()), relation.target());
  }

  public static boolean isAggregated(Table table) {
    return isAggregatedWhenHosted(table) || AGGREGATED_HERE.contains(table.name());
  }

  public static boolean isAggregatedWhenHosted(Table table) {
    return AGGREGATED.contains(table.name());
  }
}
