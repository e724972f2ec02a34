package dev.treadmill.indexer.tables;

import dev.treadmill.indexer.schema.Table;
import java.util.List;
import java.util.stream.Stream;

/** Every table that the indexer has. */
public final class Tables {
  /** What the SDK joins to for cached images. Nothing is crawled here, so no row ever joins. */
  public static final Table CRAWLED_URIS = TokenTables.crawledUris();

  public static final List<Table> ALL =
      List.of(
          StatusTables.processors(),
          StatusTables.ledger(),
          StatusTables.indexer(),
          TransactionTables.byAccount(),
          TransactionTables.user(),
          TransactionTables.blockMetadata(),
          TransactionTables.events(),
          StateTables.objects(),
          StateTables.tableItems(),
          StateTables.currentTableItems(),
          StateTables.tableTypes(),
          AssetTables.balances(),
          AssetTables.metadata(),
          AssetActivity.table(),
          TokenTables.collections(),
          TokenTables.tokens(),
          TokenTables.ownerships(),
          TokenTables.ownershipsByCollection(),
          TokenActivity.table(),
          KeyTables.accounts(),
          KeyTables.publicKeys());

  private Tables() {}

  public static Table targetOf(Table.Relation relation) {
    return Stream.concat(ALL.stream(), Stream.of(CRAWLED_URIS))
        .filter(table -> table.name().equals(relation.target()))
        .findFirst()
        .orElseThrow();
  }
}
