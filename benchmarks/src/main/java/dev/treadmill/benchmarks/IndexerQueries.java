package dev.treadmill.benchmarks;

import dev.treadmill.execution.FrameworkState;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Scheme;
import java.util.List;
import java.util.Optional;

/** The queries whose cost must not grow with the chain. */
final class IndexerQueries {
  private static final String SENDER = quoted(GrownChain.SENDER.address());
  private static final String OWNED = "owner_address: {_eq: " + SENDER + "}";
  private static final String NEWEST = "order_by: {transaction_version: desc}, limit: 25";
  private static final String COUNT = "{aggregate {count}}";

  private IndexerQueries() {}

  /** The last 25 rows of each table, with all their columns. */
  static List<String> latest() {
    return Tables.ALL.stream().map(IndexerQueries::latestOf).toList();
  }

  /**
   * What the TypeScript SDK and the Aptos explorer ask, of the account that has sent everything.
   */
  static List<String> ofClients() {
    Address collection =
        Scheme.OBJECT_FROM_SEED.derive(
            GrownChain.SENDER.address().toArray(), Bytes.utf8(GrownChain.COLLECTION).unwrap());
    return List.of(
        "account_transactions_aggregate(where: {account_address: {_eq: %s}}) %s"
            .formatted(SENDER, COUNT),
        "move_resources_aggregate(where: {address: {_eq: %s}}, distinct_on: transaction_version) %s"
            .formatted(SENDER, COUNT),
        "account_transactions(where: {account_address: {_eq: %s}}, %s) {user_transaction {sender}}"
            .formatted(SENDER, NEWEST),
        "user_transactions(where: {sender: {_eq: %s}}, order_by: {timestamp: asc}, limit: 1) {version}"
            .formatted(quoted(GrownChain.RECEIVER)),
        "current_fungible_asset_balances(where: {%s}) {amount metadata {symbol}}".formatted(OWNED),
        "current_fungible_asset_balances_aggregate(where: {%s}) %s".formatted(OWNED, COUNT),
        "fungible_asset_activities(where: {%s}, limit: 25) {amount}".formatted(OWNED),
        "fungible_asset_activities(where: {asset_type: {_eq: %s}, is_gas_fee: {_eq: false}}, distinct_on: transaction_version, %s) {amount}"
            .formatted(quoted(FrameworkState.APT), NEWEST),
        "fungible_asset_activities(where: {owner_address: {_in: [%s, %s]}}, %s) {amount}"
            .formatted(SENDER, quoted(GrownChain.RECEIVER), NEWEST),
        "fungible_asset_activities(where: {asset_type: {_eq: \"0x1::aptos_coin::AptosCoin\"}, type: {_neq: \"0x1::aptos_coin::GasFeeEvent\"}}, %s) {amount}"
            .formatted(NEWEST),
        "fungible_asset_metadata(where: {creator_address: {_eq: %s}}) {symbol}".formatted(SENDER),
        "current_objects(where: {%s}) {object_address}".formatted(OWNED),
        "current_token_ownerships_v2(where: {%s, amount: {_gt: 0}}) {last_transaction_timestamp current_token_data {current_collection {uri}}}"
            .formatted(OWNED),
        "current_token_ownerships_v2_aggregate(where: {%s, amount: {_gt: 0}}) %s"
            .formatted(OWNED, COUNT),
        "current_token_datas_v2(where: {collection_id: {_eq: %s}}) {token_name}"
            .formatted(quoted(collection)),
        "current_collection_ownership_v2_view(where: {%s}) {distinct_tokens}".formatted(OWNED),
        "current_collections_v2(where: {creator_address: {_eq: %s}}) {uri cdn_asset_uris {asset_uri}}"
            .formatted(SENDER),
        "token_activities_v2(where: {_or: [{from_address: {_eq: %1$s}}, {to_address: {_eq: %1$s}}]}, %2$s) {type}"
            .formatted(SENDER, NEWEST),
        "events(where: {account_address: {_eq: %s}}, %s) {data}".formatted(SENDER, NEWEST),
        "events(where: {indexed_type: {_eq: \"0x4::collection::Mint\"}}) {data}",
        "auth_key_account_addresses(where: {auth_key: {_in: [%s]}}) {is_auth_key_used}"
            .formatted(SENDER),
        "public_key_auth_keys(where: {public_key: {_eq: \"%s\"}}) {auth_key}"
            .formatted(GrownChain.SENDER.publicKey()));
  }

  private static String latestOf(Table table) {
    String order =
        table
            .versionColumn()
            .or(() -> Optional.of("last_transaction_version").filter(table.columns()::containsKey))
            .map(column -> ", order_by: {" + column + ": desc}")
            .orElse("");
    return "%s(limit: 25%s) {%s}"
        .formatted(table.name(), order, String.join(" ", table.columns().keySet()));
  }

  private static String quoted(Address address) {
    return '"' + address.toLongString() + '"';
  }
}
