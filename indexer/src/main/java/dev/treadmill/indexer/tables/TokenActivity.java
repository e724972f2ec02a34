package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.History;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.StoredObject;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.state.ResourceGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The mint, transfer, change or burning of a token. */
record TokenActivity(
    Origin origin,
    int index,
    TypeTag type,
    Address eventAccount,
    Address token,
    Optional<Address> from,
    Optional<Address> to,
    Optional<Framework.Mutation> mutation,
    Optional<LegacyTokens.Activity> legacy) {
  static final History<TokenActivity> HISTORY =
      History.of(Mention.Topic.TOKEN, TokenActivity::allOf);

  static Table table() {
    return Table.history("token_activities_v2", "transaction_version", HISTORY::all)
        .key("event_index", "transaction_version")
        .column("transaction_version", BIGINT, it -> it.origin.version())
        .chronological("transaction_timestamp", TIMESTAMP, it -> it.origin.time())
        .column("entry_function_id_str", TEXT, it -> it.origin.functionId())
        .column("event_index", BIGINT, TokenActivity::index)
        .column("event_account_address", TEXT, TokenActivity::eventAccount)
        .column("type", TEXT, it -> Formats.type(it.type))
        .column("token_data_id", TEXT, TokenActivity::token)
        .column("from_address", TEXT, TokenActivity::from)
        .column("to_address", TEXT, TokenActivity::to)
        .column("token_amount", NUMERIC, TokenActivity::amount)
        .column("before_value", TEXT, it -> it.mutation.map(Framework.Mutation::before))
        .column("after_value", TEXT, it -> it.mutation.map(Framework.Mutation::after))
        .column(
            "property_version_v1",
            NUMERIC,
            it -> it.legacy.map(old -> old.id().propertyVersion()).orElse(0L))
        .column("token_standard", TEXT, it -> it.legacy.isPresent() ? "v1" : "v2")
        .empty(BOOLEAN, "is_fungible_v2")
        .index("token_data_id", TokenActivity::ofToken)
        .index("to_address", TokenActivity::ofParty)
        .index("from_address", TokenActivity::ofParty)
        .one("current_token_data", "token_data_id", "current_token_datas_v2", "token_data_id")
        .many("aptos_names_from", "from_address", AbsentTables.NAMES, "registered_address")
        .many("aptos_names_to", "to_address", AbsentTables.NAMES, "registered_address")
        .build();
  }

  long amount() {
    return legacy.map(LegacyTokens.Activity::amount).orElse(mutation.isPresent() ? 0L : 1L);
  }

  static Stream<TokenActivity> ofParty(IndexView view, Address party, Versions within) {
    return HISTORY.mentioning(view, Mention.Topic.TOKEN.of(party), within);
  }

  static Stream<TokenActivity> ofToken(IndexView view, Address id, Versions within) {
    Mention.Topic topic = isToken(view, id) ? Mention.Topic.TOKEN : Mention.Topic.LEGACY_TOKEN;
    return HISTORY.mentioning(view, topic.of(id), within);
  }

  /** But for a transfer or a burning, it is from whoever owns the token after the transaction. */
  private static List<TokenActivity> allOf(IndexView view, CommittedTransaction committed) {
    Origin origin = Origin.of(committed);
    Map<Address, ResourceGroup> written = StoredObject.writtenBy(committed);
    List<TokenActivity> activities = new ArrayList<>();
    for (LedgerView.VersionedEvent located : LedgerView.VersionedEvent.allOf(committed)) {
      Event event = located.event();
      Address account = event.position().map(at -> at.key().account()).orElse(Address.ZERO);
      var transfer = Framework.TRANSFER.in(event).filter(it -> isToken(view, it.object()));
      var burn = Framework.BURN.in(event);
      var mutation = Framework.MUTATION.in(event);
      Optional<Address> token =
          transfer
              .map(Framework.Transfer::object)
              .or(() -> burn.map(Framework.Burn::token))
              .or(() -> mutation.map(Framework.Mutation::token))
              .or(() -> Framework.MINT.in(event).map(Framework.Mint::token));
      if (token.isPresent()) {
        Optional<Address> from =
            transfer
                .map(Framework.Transfer::from)
                .or(() -> burn.map(Framework.Burn::owner))
                .or(
                    () ->
                        token.map(written::get).flatMap(Framework.CORE::in).map(it -> it.owner()));
        Optional<Address> to = transfer.map(Framework.Transfer::to);
        activities.add(
            new TokenActivity(
                origin,
                located.index(),
                event.type(),
                account,
                token.get(),
                from,
                to,
                mutation,
                Optional.empty()));
      }
      LegacyTokens.activity(event)
          .map(
              old ->
                  new TokenActivity(
                      origin,
                      located.index(),
                      event.type(),
                      account,
                      old.id().kind().hash(),
                      old.from(),
                      old.to(),
                      Optional.empty(),
                      Optional.of(old)))
          .ifPresent(activities::add);
    }
    return activities;
  }

  private static boolean isToken(IndexView view, Address object) {
    return view.since(Link.of(Link.Type.TOKEN, Address.ZERO, object)).isPresent();
  }
}
