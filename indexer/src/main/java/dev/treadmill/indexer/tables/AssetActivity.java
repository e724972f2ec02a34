package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.execution.FrameworkState;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.layouts.Framework.Holding;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.History;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.StoredObject;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A deposit, a withdrawal, a freeze or a gas fee.
 *
 * @param holding empty if the transaction does not tell whose store it was
 */
record AssetActivity(
    Origin origin,
    int index,
    String type,
    Address store,
    Optional<Holding> holding,
    Optional<Long> amount,
    Optional<Boolean> frozen,
    long refund) {
  /** A fee is no event. The Aptos indexer gives it this index, and counts it as the APT coin's. */
  private static final int FEE = -1;

  private static final String FEE_TYPE = "0x1::aptos_coin::GasFeeEvent";
  static final String FEE_COIN = "0x1::aptos_coin::AptosCoin";
  static final History<AssetActivity> HISTORY =
      History.of(Mention.Topic.ASSET_ACTIVITY, (view, committed) -> allOf(committed));

  static Table table() {
    return Table.history("fungible_asset_activities", "transaction_version", HISTORY::all)
        .key("event_index", "transaction_version")
        .column("transaction_version", BIGINT, it -> it.origin.version())
        .chronological("transaction_timestamp", TIMESTAMP, it -> it.origin.time())
        .chronological("block_height", BIGINT, it -> it.origin.height())
        .column("entry_function_id_str", TEXT, it -> it.origin.functionId())
        .column("is_transaction_success", BOOLEAN, it -> it.origin.success())
        .column("event_index", BIGINT, AssetActivity::index)
        .column("type", TEXT, AssetActivity::type)
        .column("storage_id", TEXT, AssetActivity::store)
        .column("owner_address", TEXT, it -> it.holding.map(Holding::owner))
        .column("asset_type", TEXT, it -> it.isFee() ? FEE_COIN : it.holding.map(Holding::asset))
        .column("token_standard", TEXT, it -> it.isFee() ? "v1" : "v2")
        .column("amount", NUMERIC, AssetActivity::amount)
        .column("is_frozen", BOOLEAN, AssetActivity::frozen)
        .column("is_gas_fee", BOOLEAN, AssetActivity::isFee)
        .column("gas_fee_payer_address", TEXT, it -> it.isFee() ? it.origin.feePayer() : null)
        .column("storage_refund_amount", NUMERIC, AssetActivity::refund)
        .index("storage_id", HISTORY::ofAccount)
        .index("owner_address", HISTORY::ofAccount)
        .index("gas_fee_payer_address", AssetActivity::signedBy)
        .index("asset_type", name -> name, AssetActivity::ofAsset)
        .implies("asset_type", FEE_COIN, Map.of("type", FEE_TYPE, "is_gas_fee", true))
        .one("metadata", "asset_type", "fungible_asset_metadata", "asset_type")
        .many("owner_aptos_names", "owner_address", AbsentTables.NAMES, "registered_address")
        .build();
  }

  static Stream<AssetActivity> signedBy(IndexView view, Address signer, Versions within) {
    return HISTORY.mentioning(view, Mention.Topic.USER.of(signer), within);
  }

  /** Only fees go by a coin's type. */
  static Stream<AssetActivity> ofAsset(IndexView view, String name, Versions within) {
    Optional<Mention> mention =
        name.equals(FEE_COIN)
            ? Optional.of(Mention.Topic.USER.any())
            : Formats.parse(name, Address::parse).map(Mention.Topic.ASSET_ACTIVITY::of);
    return mention.map(it -> HISTORY.mentioning(view, it, within)).orElseGet(Stream::empty);
  }

  boolean isFee() {
    return index == FEE;
  }

  private static List<AssetActivity> allOf(CommittedTransaction committed) {
    Origin origin = Origin.of(committed);
    List<Event> events = committed.output().events();
    List<AssetActivity> activities = new ArrayList<>();
    if (committed.transaction() instanceof SignedTransaction signed) {
      activities.add(fee(origin, signed, committed.output()));
    }
    Map<Address, Holding> holdings = holdings(committed);
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      var moved = Framework.DEPOSIT.in(event).or(() -> Framework.WITHDRAW.in(event));
      var frozen = Framework.FROZEN.in(event);
      Optional<Address> store =
          moved.map(Framework.Movement::store).or(() -> frozen.map(Framework.Frozen::store));
      if (store.isPresent()) {
        activities.add(
            new AssetActivity(
                origin,
                i,
                Formats.type(event.type()),
                store.get(),
                store.map(holdings::get),
                moved.map(Framework.Movement::amount),
                frozen.map(Framework.Frozen::frozen),
                0));
      }
    }
    return activities;
  }

  private static AssetActivity fee(
      Origin origin, SignedTransaction signed, TransactionOutput output) {
    Address store = AssetTables.primaryStore(signed.gasPayer(), FrameworkState.APT);
    return new AssetActivity(
        origin,
        FEE,
        FEE_TYPE,
        store,
        Optional.of(new Holding(store, signed.sender(), FrameworkState.APT)),
        Optional.of(output.gasUsed() * signed.raw().gasUnitPrice()),
        Optional.empty(),
        output.events().stream()
            .flatMap(event -> Framework.FEE_REFUND.in(event).stream())
            .findFirst()
            .orElse(0L));
  }

  /** Whose each store is, by what the transaction wrote or else by the event of its deletion. */
  private static Map<Address, Holding> holdings(CommittedTransaction committed) {
    Map<Address, Holding> holdings = new HashMap<>();
    for (Event event : committed.output().events()) {
      Framework.STORE_DELETION.in(event).ifPresent(gone -> holdings.put(gone.store(), gone));
    }
    StoredObject.writtenBy(committed)
        .forEach(
            (at, object) ->
                Framework.STORE
                    .in(object)
                    .flatMap(
                        store ->
                            Framework.CORE
                                .in(object)
                                .map(core -> new Holding(at, core.owner(), store.asset())))
                    .ifPresent(holding -> holdings.put(at, holding)));
    return holdings;
  }
}
