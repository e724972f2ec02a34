package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.schema.MoveValue;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.History;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.Address;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction.BlockMetadata;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The tables of transactions and their events. */
final class TransactionTables {
  private static final String VERSION = "transaction_version";

  private record Request(
      Origin origin,
      Address sender,
      long sequenceNumber,
      Optional<Long> nonce,
      long maxGas,
      long gasPrice,
      long expiry,
      String signatureType) {}

  private record BlockStart(Origin origin, BlockMetadata block) {}

  private record Emitted(Origin origin, int index, Event event) {
    /** A module event has no handle, and shows zeros for one. */
    Event.Position position() {
      return event.position().orElse(new Event.Position(new Event.Key(0, Address.ZERO), 0));
    }
  }

  private TransactionTables() {}

  static Table user() {
    History<Request> history =
        History.of(Mention.Topic.USER, (view, committed) -> request(committed));
    return Table.history("user_transactions", "version", history::all)
        .key("version")
        .column("version", BIGINT, it -> it.origin().version())
        .chronological("block_height", BIGINT, it -> it.origin().height())
        .column("epoch", BIGINT, it -> BlockMetadata.EPOCH)
        .chronological("timestamp", TIMESTAMP, it -> it.origin().time())
        .column("sender", TEXT, Request::sender)
        .column("sequence_number", BIGINT, it -> it.nonce().isEmpty() ? it.sequenceNumber() : null)
        .column("replay_protection_nonce", NUMERIC, Request::nonce)
        .column("max_gas_amount", NUMERIC, Request::maxGas)
        .column("gas_unit_price", NUMERIC, Request::gasPrice)
        .column("expiration_timestamp_secs", TIMESTAMP, it -> Formats.timeInSeconds(it.expiry()))
        .column("parent_signature_type", TEXT, Request::signatureType)
        .column("entry_function_id_str", TEXT, it -> it.origin().functionId().orElse(""))
        .column(
            "entry_function_contract_address",
            TEXT,
            it -> it.origin().function().map(function -> function.module().address()))
        .column(
            "entry_function_module_name",
            TEXT,
            it -> it.origin().function().map(function -> function.module().name()))
        .column(
            "entry_function_function_name", TEXT, it -> it.origin().function().map(MemberId::name))
        .index("block_height", Long::parseLong, history::inBlock)
        .index(
            "sender",
            (view, sender, within) -> history.at(view, view.versionsSentBy(sender, within)))
        .tally(new Table.Tally(Optional.empty(), Mention.Topic.USER, true))
        .build();
  }

  static Table blockMetadata() {
    History<BlockStart> history =
        History.of(
            Mention.Topic.BLOCK,
            (view, committed) ->
                committed.transaction() instanceof BlockMetadata block
                    ? List.of(new BlockStart(Origin.of(committed), block))
                    : List.of());
    return Table.history("block_metadata_transactions", "version", history::all)
        .key("version")
        .column("version", BIGINT, it -> it.origin().version())
        .chronological("block_height", BIGINT, it -> it.origin().height())
        .column("epoch", BIGINT, it -> BlockMetadata.EPOCH)
        .chronological("timestamp", TIMESTAMP, it -> it.origin().time())
        .column("id", TEXT, it -> it.block().id())
        .column("round", BIGINT, it -> it.block().round())
        .column("proposer", TEXT, it -> it.block().proposer())
        .column("failed_proposer_indices", JSONB, it -> List.of())
        .column("previous_block_votes_bitvec", JSONB, it -> List.of())
        .index("block_height", Long::parseLong, history::inBlock)
        .build();
  }

  static Table events() {
    History<Emitted> history = History.dense((view, committed) -> emitted(committed));
    Table.Finder<TypeTag, Emitted> byType =
        (view, type, within) -> history.at(view, view.versionsEmitting(type, within));
    return Table.history("events", VERSION, history::all)
        .key("event_index", VERSION)
        .column(VERSION, BIGINT, it -> it.origin().version())
        .chronological("transaction_block_height", BIGINT, it -> it.origin().height())
        .column("event_index", BIGINT, Emitted::index)
        .column("account_address", TEXT, it -> it.position().key().account())
        .column("creation_number", BIGINT, it -> it.position().key().creationNumber())
        .column("sequence_number", BIGINT, it -> it.position().sequenceNumber())
        .column("type", TEXT, it -> Formats.type(it.event().type()))
        .column("indexed_type", TEXT, it -> Formats.type(it.event().type()))
        .column("data", JSONB, it -> new MoveValue(it.event().type(), it.event().data()))
        .index("indexed_type", TypeTag::parse, byType)
        .index("type", TypeTag::parse, byType)
        .index(
            "account_address",
            (view, account, within) ->
                history.mentioning(view, Mention.Topic.EVENT.of(account), within))
        .index("transaction_block_height", Long::parseLong, history::inBlock)
        .build();
  }

  private static List<Emitted> emitted(CommittedTransaction committed) {
    Origin origin = Origin.of(committed);
    return LedgerView.VersionedEvent.allOf(committed).stream()
        .map(located -> new Emitted(origin, located.index(), located.event()))
        .toList();
  }

  private static List<Request> request(CommittedTransaction committed) {
    if (!(committed.transaction() instanceof SignedTransaction signed)) {
      return List.of();
    }
    RawTransaction raw = signed.raw();
    return List.of(
        new Request(
            Origin.of(committed),
            raw.sender(),
            raw.sequenceNumber(),
            raw.payload().nonce(),
            raw.maxGasAmount(),
            raw.gasUnitPrice(),
            raw.expirationSeconds(),
            signatureType(signed.authenticator()) + "_signature"));
  }

  private static String signatureType(Authenticator authenticator) {
    if (authenticator.form() != Authenticator.Form.SINGLE_SENDER) {
      return authenticator.form().name().toLowerCase(Locale.ROOT);
    }
    if (authenticator.sender() instanceof AccountAuthenticator.Abstraction) {
      return "abstraction";
    }
    return authenticator.sender() instanceof AccountAuthenticator.MultiKey
        ? "multi_key"
        : "single_key";
  }
}
