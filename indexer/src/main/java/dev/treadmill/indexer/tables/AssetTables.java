package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.INT;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.execution.FrameworkState;
import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.Recency;
import dev.treadmill.indexer.view.StoredObject;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Balances and metadata of fungible assets. As in the Aptos indexer, the primary store of an asset
 * that is paired with a coin goes by the coin's type, and such an asset has a row under each name.
 */
final class AssetTables {
  record Balance(StoredObject object, Framework.Store store) {
    long amount() {
      return object.deleted()
          ? 0
          : object.get(Framework.CONCURRENT_BALANCE).orElse(store.balance());
    }

    boolean isPrimary() {
      return primaryStore(object.owner(), store.asset()).equals(object.address());
    }

    long version() {
      return object.version();
    }

    Optional<String> coin() {
      return isPrimary() ? object.view().pairedCoin(store.asset()) : Optional.empty();
    }
  }

  record Asset(
      IndexView view,
      String type,
      Address creator,
      Framework.Metadata metadata,
      Optional<StoredObject> object,
      long version) {
    Optional<Framework.Supply> supply() {
      return object.flatMap(
          it -> it.get(Framework.CONCURRENT_SUPPLY).or(() -> it.get(Framework.SUPPLY)));
    }
  }

  static final Recency<Balance> RECENT_BALANCES =
      new Recency<>(
          Mention.Topic.OBJECT,
          (view, key) -> balances(StoredObject.under(view, key)),
          Balance::version);

  private AssetTables() {}

  static Address primaryStore(Address owner, Address asset) {
    return Scheme.OBJECT_FROM_OBJECT.derive(owner.toArray(), asset.toArray());
  }

  static Table balances() {
    return Table.current(
            "current_fungible_asset_balances", AssetTables::allBalances, RECENT_BALANCES)
        .key("storage_id")
        .column("storage_id", TEXT, it -> it.object().address())
        .column("owner_address", TEXT, it -> it.object().owner())
        .column("asset_type", TEXT, it -> it.coin().orElse(it.store().asset().toLongString()))
        .column("asset_type_v1", TEXT, Balance::coin)
        .column("asset_type_v2", TEXT, it -> it.store().asset())
        .column("token_standard", TEXT, it -> it.coin().isPresent() ? "v1" : "v2")
        .column("amount", NUMERIC, Balance::amount)
        .column("amount_v2", NUMERIC, Balance::amount)
        .column("is_primary", BOOLEAN, Balance::isPrimary)
        .column("is_frozen", BOOLEAN, it -> it.store().frozen())
        .column("last_transaction_version_v2", BIGINT, it -> it.object().version())
        .chronological("last_transaction_timestamp", TIMESTAMP, it -> it.object().time())
        .column("last_transaction_timestamp_v2", TIMESTAMP, it -> it.object().time())
        .empty(NUMERIC, "amount_v1")
        .empty(BIGINT, "last_transaction_version_v1")
        .empty(TIMESTAMP, "last_transaction_timestamp_v1")
        .index("storage_id", (view, store) -> balances(StoredObject.at(view, store).stream()))
        .index("owner_address", AssetTables::balancesOf)
        .index(
            "asset_type", AssetTables::assetNamed, (view, asset, within) -> balancesIn(view, asset))
        .index("asset_type_v2", AssetTables::balancesIn)
        .one("metadata", "asset_type", "fungible_asset_metadata", "asset_type")
        .build();
  }

  static Table metadata() {
    return Table.current(
            "fungible_asset_metadata",
            view -> Stream.concat(coins(view, view.links(Link.Type.COIN_OF_CREATOR)), assets(view)))
        .key("asset_type")
        .column("asset_type", TEXT, Asset::type)
        .column("creator_address", TEXT, Asset::creator)
        .column("token_standard", TEXT, it -> it.object().isPresent() ? "v2" : "v1")
        .column("name", TEXT, it -> it.metadata().name())
        .column("symbol", TEXT, it -> it.metadata().symbol())
        .column("decimals", INT, it -> it.metadata().decimals())
        .column("icon_uri", TEXT, it -> it.object().map(object -> it.metadata().iconUri()))
        .column("project_uri", TEXT, it -> it.object().map(object -> it.metadata().projectUri()))
        .column("supply_v2", NUMERIC, it -> it.supply().map(Framework.Supply::current))
        .column("maximum_v2", NUMERIC, it -> it.supply().flatMap(Framework.Supply::maximum))
        .column("last_transaction_version", BIGINT, Asset::version)
        .column("last_transaction_timestamp", TIMESTAMP, it -> it.view().timeOf(it.version()))
        .empty(TEXT, "supply_aggregator_table_handle_v1", "supply_aggregator_table_key_v1")
        .index("asset_type", name -> name, (view, name, within) -> named(view, name))
        .index(
            "creator_address",
            (view, creator) ->
                Stream.concat(
                    coins(view, view.links(Link.Type.COIN_OF_CREATOR, creator)),
                    assets(
                        StoredObject.owned(view, view.links(Link.Type.OBJECT_OF_OWNER, creator)))))
        .build();
  }

  static Stream<Balance> allBalances(IndexView view) {
    return stores(view, view.links(Link.Type.STORE_OF_ASSET));
  }

  static Stream<Balance> balancesOf(IndexView view, Address owner) {
    return balances(StoredObject.owned(view, view.links(Link.Type.OBJECT_OF_OWNER, owner)));
  }

  static Stream<Balance> balancesIn(IndexView view, Address asset) {
    return stores(view, view.links(Link.Type.STORE_OF_ASSET, asset));
  }

  static Address assetNamed(String name) {
    return name.contains("::")
        ? FrameworkState.pairedAsset(StructTag.parse(name))
        : Address.parse(name);
  }

  private static Stream<Balance> stores(IndexView view, Stream<Link> links) {
    return links.flatMap(
        link ->
            balances(StoredObject.at(view, link.address()).stream())
                .filter(balance -> balance.store().asset().equals(link.subject())));
  }

  static Stream<Balance> balances(Stream<StoredObject> objects) {
    return objects.flatMap(
        object -> object.get(Framework.STORE).map(store -> new Balance(object, store)).stream());
  }

  private static Stream<Asset> named(IndexView view, String name) {
    return name.contains("::")
        ? Formats.parse(name, StructTag::parse).flatMap(type -> coin(view, type)).stream()
        : assets(
            Formats.parse(name, Address::parse).flatMap(at -> StoredObject.at(view, at)).stream());
  }

  private static Stream<Asset> assets(IndexView view) {
    return assets(StoredObject.all(view, view.links(Link.Type.ASSET)));
  }

  private static Stream<Asset> assets(Stream<StoredObject> objects) {
    return objects.flatMap(
        object -> object.get(Framework.METADATA).map(metadata -> asset(object, metadata)).stream());
  }

  private static Asset asset(StoredObject object, Framework.Metadata metadata) {
    String type = object.address().toLongString();
    return new Asset(
        object.view(), type, object.owner(), metadata, Optional.of(object), object.version());
  }

  static Stream<Asset> coins(IndexView view, Stream<Link> links) {
    return links.flatMap(
        link -> coin(view, BcsReader.decode(link.item().unwrap(), StructTag::readBare)).stream());
  }

  static Optional<Asset> coin(IndexView view, StructTag type) {
    Address creator = type.module().address();
    String name = Formats.type(type);
    return view.item(new StateKey.Resource(creator, StructTag.framework("coin", "CoinInfo", type)))
        .flatMap(
            item ->
                Framework.COIN_INFO
                    .read(item.data())
                    .map(
                        it ->
                            new Asset(view, name, creator, it, Optional.empty(), item.version())));
  }
}
