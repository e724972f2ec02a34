package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.transaction.ChainId;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;

/** The tables about the indexer itself. Clients poll them to wait for a version. */
final class StatusTables {
  /** The Aptos indexer's processors. Clients wait for one even if its tables are empty here. */
  private static final List<String> PROCESSORS =
      List.of(
          "account_restoration_processor",
          "account_transactions_processor",
          "ans_processor",
          "default_processor",
          "events_processor",
          "fungible_asset_processor",
          "objects_processor",
          "stake_processor",
          "token_v2_processor",
          "user_transaction_processor");

  private record Status(String processor, BlockHeader head) {
    LocalDateTime time() {
      return Formats.time(head.timestampMicros());
    }
  }

  private StatusTables() {}

  static Table processors() {
    return Table.current(
            "processor_status",
            view -> PROCESSORS.stream().map(name -> new Status(name, view.ledger().head())))
        .key("processor")
        .column("processor", TEXT, Status::processor)
        .column("last_success_version", BIGINT, status -> status.head().lastVersion())
        .column("last_updated", TIMESTAMP, Status::time)
        .column("last_transaction_timestamp", TIMESTAMP, Status::time)
        .build();
  }

  static Table ledger() {
    return Table.current("ledger_infos", view -> Stream.of(view.chainId()))
        .key("chain_id")
        .column("chain_id", BIGINT, ChainId::value)
        .build();
  }

  /** A view exists only once the indexer has caught up, so whoever reads this finds it up. */
  static Table indexer() {
    return Table.current("indexer_status", view -> Stream.of("indexer"))
        .key("db")
        .column("db", TEXT, name -> name)
        .column("is_indexer_up", BOOLEAN, name -> true)
        .build();
  }
}
