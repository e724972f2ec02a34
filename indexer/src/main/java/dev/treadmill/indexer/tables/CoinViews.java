package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.INT;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.layouts.TextHash;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.schema.TableBuilder;
import dev.treadmill.indexer.tables.AssetTables.Asset;
import dev.treadmill.indexer.tables.AssetTables.Balance;
import dev.treadmill.indexer.view.History;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.Recency;
import dev.treadmill.indexer.view.StoredObject;
import dev.treadmill.types.move.StructTag;
import java.util.List;
import java.util.stream.Stream;

/**
 * The older tables of coins. They have those rows of the assets' tables that go by a coin's type.
 */
final class CoinViews {
  private static final String VERSION = "transaction_version";

  private CoinViews() {}

  static List<Table> all() {
    return List.of(infos(), currentBalances(), balances(), activities());
  }

  private static Table infos() {
    return Table.current(
            "coin_infos", view -> AssetTables.coins(view, view.links(Link.Type.COIN_OF_CREATOR)))
        .column("coin_type", TEXT, Asset::type)
        .column("coin_type_hash", TEXT, it -> TextHash.digits(it.type()))
        .column("creator_address", TEXT, Asset::creator)
        .column("name", TEXT, it -> it.metadata().name())
        .column("symbol", TEXT, it -> it.metadata().symbol())
        .column("decimals", INT, it -> it.metadata().decimals())
        .column("transaction_version_created", BIGINT, CoinViews::creation)
        .column("transaction_created_timestamp", TIMESTAMP, it -> it.view().timeOf(creation(it)))
        .empty(TEXT, "supply_aggregator_table_handle", "supply_aggregator_table_key")
        .index(
            "coin_type",
            StructTag::parse,
            (view, type, within) -> AssetTables.coin(view, type).stream())
        .index(
            "creator_address",
            (view, creator) ->
                AssetTables.coins(view, view.links(Link.Type.COIN_OF_CREATOR, creator)))
        .build();
  }

  private static Table currentBalances() {
    Recency<Balance> all = AssetTables.RECENT_BALANCES;
    return Table.current(
            "current_coin_balances",
            view -> ofCoins(AssetTables.allBalances(view)),
            new Recency<>(all.changes(), all.touched().andThen(CoinViews::ofCoins), all.version()))
        .with(CoinViews::balanceColumns)
        .chronological("last_transaction_timestamp", TIMESTAMP, it -> it.object().time())
        .index("owner_address", (view, owner) -> ofCoins(AssetTables.balancesOf(view, owner)))
        .index(
            "coin_type",
            AssetTables::assetNamed,
            (view, asset, within) -> AssetTables.balancesIn(view, asset))
        .one("coin_info", "coin_type", "coin_infos", "coin_type")
        .build();
  }

  private static Table balances() {
    History<Balance> history =
        History.of(
            Mention.Topic.OBJECT,
            (view, committed) ->
                ofCoins(AssetTables.balances(StoredObject.asWrittenBy(view, committed))).toList());
    return Table.history("coin_balances", VERSION, history::all)
        .with(CoinViews::balanceColumns)
        .column(VERSION, BIGINT, Balance::version)
        .chronological("transaction_timestamp", TIMESTAMP, it -> it.object().time())
        .index("owner_address", history::ofAccount)
        .build();
  }

  private static Table activities() {
    return Table.history(
            "coin_activities",
            VERSION,
            (view, within) -> ofCoin(view, AssetActivity.FEE_COIN, within))
        .column(VERSION, BIGINT, it -> it.origin().version())
        .chronological("transaction_timestamp", TIMESTAMP, it -> it.origin().time())
        .chronological("block_height", BIGINT, it -> it.origin().height())
        .column("entry_function_id_str", TEXT, it -> it.origin().functionId())
        .column("is_transaction_success", BOOLEAN, it -> it.origin().success())
        .column("activity_type", TEXT, AssetActivity::type)
        .column("event_index", BIGINT, AssetActivity::index)
        .column("coin_type", TEXT, it -> AssetActivity.FEE_COIN)
        .column("owner_address", TEXT, it -> it.holding().map(Framework.Holding::owner))
        .column("event_account_address", TEXT, it -> it.holding().map(Framework.Holding::owner))
        .column("amount", NUMERIC, AssetActivity::amount)
        .column("is_gas_fee", BOOLEAN, AssetActivity::isFee)
        .column("storage_refund_amount", NUMERIC, AssetActivity::refund)
        .empty(INT, "event_creation_number", "event_sequence_number")
        .index(
            "owner_address",
            (view, owner, within) ->
                AssetActivity.signedBy(view, owner, within).filter(AssetActivity::isFee))
        .index("coin_type", name -> name, CoinViews::ofCoin)
        .one("coin_info", "coin_type", "coin_infos", "coin_type")
        .many("aptos_names", "owner_address", AbsentTables.NAMES, "registered_address")
        .build();
  }

  private static TableBuilder<Balance> balanceColumns(TableBuilder<Balance> table) {
    return table
        .column("owner_address", TEXT, it -> it.object().owner())
        .column("coin_type", TEXT, Balance::coin)
        .column("coin_type_hash", TEXT, it -> it.coin().map(TextHash::digits))
        .column("amount", NUMERIC, Balance::amount);
  }

  private static Stream<Balance> ofCoins(Stream<Balance> balances) {
    return balances.filter(balance -> balance.coin().isPresent());
  }

  private static Stream<AssetActivity> ofCoin(IndexView view, String type, Versions within) {
    return AssetActivity.ofAsset(view, type, within).filter(AssetActivity::isFee);
  }

  private static long creation(Asset coin) {
    Link link =
        new Link(Link.Type.COIN_OF_CREATOR, coin.creator(), StructTag.parse(coin.type()).bare());
    return coin.view().since(link).orElse(coin.version());
  }
}
