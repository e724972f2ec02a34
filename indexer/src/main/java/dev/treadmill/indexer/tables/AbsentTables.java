package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.INT;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.schema.TableBuilder;
import java.util.List;
import java.util.stream.Stream;

/**
 * The tables of what this chain lacks: the name service, staking, governance and a crawler of
 * images. They have no rows, and are here because clients' queries name them.
 */
final class AbsentTables {
  static final String NAMES = "current_aptos_names";
  static final String CRAWLED = "nft_metadata_crawler_parsed_asset_uris";
  private static final String VOTERS = "current_staking_pool_voter";
  private static final String POOL = "staking_pool_address";

  private AbsentTables() {}

  static List<Table> all() {
    return Stream.of(names(), pools(), delegators(), others())
        .flatMap(tables -> tables.map(TableBuilder::build))
        .toList();
  }

  private static Stream<TableBuilder<Row>> names() {
    return Stream.of(
        Table.absent(NAMES)
            .empty(TEXT, "domain", "domain_with_suffix", "owner_address", "registered_address")
            .empty(TEXT, "subdomain", "token_name", "token_standard")
            .empty(TIMESTAMP, "domain_expiration_timestamp", "expiration_timestamp")
            .empty(BOOLEAN, "is_active", "is_primary")
            .empty(BIGINT, "last_transaction_version", "subdomain_expiration_policy")
            .one("is_domain_owner", "domain_with_suffix", NAMES, "token_name"),
        Table.absent("current_ans_lookup")
            .empty(TEXT, "domain", "registered_address", "subdomain", "token_name")
            .empty(TIMESTAMP, "expiration_timestamp")
            .empty(BOOLEAN, "is_deleted")
            .empty(BIGINT, "last_transaction_version")
            .many("all_token_ownerships", "token_name", "current_token_ownerships", "name"),
        Table.absent("current_ans_lookup_v2")
            .key("domain", "subdomain", "token_standard")
            .empty(TEXT, "domain", "registered_address", "subdomain", "token_name")
            .empty(TEXT, "token_standard")
            .empty(TIMESTAMP, "expiration_timestamp")
            .empty(BOOLEAN, "is_deleted")
            .empty(BIGINT, "last_transaction_version"));
  }

  private static Stream<TableBuilder<Row>> pools() {
    return Stream.of(
        Table.absent("delegated_staking_pools")
            .key(POOL)
            .empty(BIGINT, "first_transaction_version")
            .empty(TEXT, POOL)
            .one("current_staking_pool", POOL, VOTERS, POOL),
        Table.absent(VOTERS)
            .key(POOL)
            .empty(BIGINT, "last_transaction_version")
            .empty(TEXT, "operator_address", POOL, "voter_address")
            .many("operator_aptos_name", "operator_address", NAMES, "registered_address"),
        Table.absent("current_delegated_staking_pool_balances")
            .key(POOL)
            .empty(TEXT, "active_table_handle", "inactive_table_handle", POOL)
            .empty(BIGINT, "last_transaction_version")
            .empty(NUMERIC, "operator_commission_percentage", "total_coins", "total_shares"),
        Table.absent("delegated_staking_pool_balances")
            .key(POOL, "transaction_version")
            .empty(TEXT, "active_table_handle", "inactive_table_handle", POOL)
            .empty(NUMERIC, "operator_commission_percentage", "total_coins", "total_shares")
            .empty(BIGINT, "transaction_version"),
        Table.absent("num_active_delegator_per_pool")
            .empty(BIGINT, "num_active_delegator")
            .empty(TEXT, "pool_address"));
  }

  private static Stream<TableBuilder<Row>> delegators() {
    return Stream.of(
        Table.absent("delegated_staking_activities")
            .key("event_index", "transaction_version")
            .empty(NUMERIC, "amount")
            .empty(TEXT, "delegator_address", "event_type", "pool_address")
            .empty(BIGINT, "event_index", "transaction_version"),
        Table.absent("current_delegated_voter")
            .key("delegation_pool_address", "delegator_address")
            .empty(TEXT, "delegation_pool_address", "delegator_address", "pending_voter")
            .empty(TEXT, "table_handle", "voter")
            .empty(TIMESTAMP, "last_transaction_timestamp")
            .empty(BIGINT, "last_transaction_version"),
        Table.absent("current_delegator_balances")
            .key("delegator_address", "pool_address", "pool_type", "table_handle")
            .empty(TEXT, "delegator_address", "parent_table_handle", "pool_address", "pool_type")
            .empty(TEXT, "table_handle")
            .empty(BIGINT, "last_transaction_version")
            .empty(NUMERIC, "shares")
            .with(AbsentTables::ofPool),
        Table.absent("delegator_distinct_pool")
            .empty(TEXT, "delegator_address", "pool_address")
            .with(AbsentTables::ofPool));
  }

  private static Stream<TableBuilder<Row>> others() {
    return Stream.of(
        Table.absent("proposal_votes")
            .key("proposal_id", "transaction_version", "voter_address")
            .empty(NUMERIC, "num_votes")
            .empty(BIGINT, "proposal_id", "transaction_version")
            .empty(BOOLEAN, "should_pass")
            .empty(TEXT, POOL, "voter_address")
            .empty(TIMESTAMP, "transaction_timestamp"),
        Table.absent(CRAWLED)
            .key("asset_uri")
            .empty(INT, "animation_optimizer_retry_count", "image_optimizer_retry_count")
            .empty(INT, "json_parser_retry_count")
            .empty(TEXT, "asset_uri", "cdn_animation_uri", "cdn_image_uri", "cdn_json_uri")
            .empty(TEXT, "raw_animation_uri", "raw_image_uri"));
  }

  private static TableBuilder<Row> ofPool(TableBuilder<Row> table) {
    return table
        .one(
            "current_pool_balance", "pool_address", "current_delegated_staking_pool_balances", POOL)
        .one("staking_pool_metadata", "pool_address", VOTERS, POOL);
  }
}
