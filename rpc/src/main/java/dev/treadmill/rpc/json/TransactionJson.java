package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.bcs.BcsException;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.ledger.TransactionInfo;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.Script;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction.BlockMetadata;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Transactions, events and blocks in the REST API's JSON, decoded by the modules of one state. */
public final class TransactionJson {
  private final MoveState state;
  private final ValueJson values;

  public TransactionJson(MoveState state) {
    this.state = state;
    this.values = new ValueJson(state);
  }

  public ObjectNode pending(SignedTransaction transaction) {
    ObjectNode json =
        Json.object().put("type", "pending_transaction").put("hash", transaction.hash().toString());
    putRequest(json, transaction);
    return json;
  }

  public ObjectNode committed(CommittedTransaction committed) {
    ObjectNode json = outcome(committed);
    ArrayNode changes = new ChangesJson(values).of(committed.output());
    ArrayNode events = Json.array(committed.output().events(), this::event);
    json.set("changes", changes);
    json.set("events", events);
    if (committed.transaction() instanceof SignedTransaction signed) {
      putRequest(json.put("type", "user_transaction"), signed);
    } else if (committed.transaction() instanceof BlockMetadata block) {
      putBlockMetadata(json.put("type", "block_metadata_transaction"), block);
    } else {
      ObjectNode payload =
          json.put("type", "genesis_transaction")
              .putObject("payload")
              .put("type", "write_set_payload");
      payload
          .putObject("write_set")
          .put("type", "direct_write_set")
          .setAll(Map.of("changes", changes, "events", events));
    }
    return json.put("timestamp", Json.u64(committed.timestampMicros()));
  }

  public ObjectNode event(Event event) {
    Event.Position position =
        event.position().orElse(new Event.Position(new Event.Key(0, Address.ZERO), 0));
    ObjectNode json = Json.object();
    json.putObject("guid")
        .put("creation_number", Json.u64(position.key().creationNumber()))
        .put("account_address", Names.of(position.key().account()));
    json.put("sequence_number", Json.u64(position.sequenceNumber()))
        .put("type", Names.of(event.type()));
    return json.set("data", values.decodeOrHex(event.type(), event.data()));
  }

  /** An event that stands outside its transaction, and so says where it is from. */
  public ObjectNode event(LedgerView.VersionedEvent located) {
    return event(located.event())
        .put("version", Json.u64(located.version()))
        .put("event_index", located.index());
  }

  /** The fullnode's block, and after it the rest of the header and the validator's signature. */
  public ObjectNode block(Block block, Optional<List<CommittedTransaction>> transactions) {
    BlockHeader header = block.header();
    ObjectNode json =
        Json.object()
            .put("block_height", Json.u64(header.height()))
            .put("block_hash", header.id().toString())
            .put("block_timestamp", Json.u64(header.timestampMicros()))
            .put("first_version", Json.u64(header.firstVersion()))
            .put("last_version", Json.u64(header.lastVersion()));
    json.set(
        "transactions", transactions.map(all -> Json.array(all, this::committed)).orElse(null));
    return json.put("state_root_hash", header.stateRoot().toString())
        .put("accumulator_root_hash", header.accumulatorRoot().toString())
        .put("signature", block.signature().toString());
  }

  private static ObjectNode outcome(CommittedTransaction committed) {
    TransactionInfo info = committed.info();
    return Json.object()
        .put("version", Json.u64(committed.version()))
        .put("hash", committed.hash().toString())
        .put("state_change_hash", info.stateChangeHash().toString())
        .put("event_root_hash", info.eventRoot().toString())
        .put("state_checkpoint_hash", info.stateRoot().map(Hash::toString).orElse(null))
        .put("gas_used", Json.u64(info.gasUsed()))
        .put("success", info.status().isSuccess())
        .put("vm_status", info.status().describe())
        .put("accumulator_root_hash", committed.accumulatorRoot().toString());
  }

  private static void putBlockMetadata(ObjectNode json, BlockMetadata block) {
    json.put("id", block.id().toString())
        .put("epoch", Json.u64(BlockMetadata.EPOCH))
        .put("round", Json.u64(block.round()))
        .put("proposer", Names.of(block.proposer()));
    json.putArray("previous_block_votes_bitvec");
    json.putArray("failed_proposer_indices");
  }

  private void putRequest(ObjectNode json, SignedTransaction transaction) {
    RawTransaction raw = transaction.raw();
    json.put("sender", Names.of(raw.sender()))
        .put("sequence_number", Json.u64(raw.sequenceNumber()))
        .put("max_gas_amount", Json.u64(raw.maxGasAmount()))
        .put("gas_unit_price", Json.u64(raw.gasUnitPrice()))
        .put("expiration_timestamp_secs", Json.u64(raw.expirationSeconds()))
        .put("replay_protection_nonce", raw.payload().nonce().map(Json::u64).orElse(null));
    json.set("payload", payload(raw.payload()));
    json.set("signature", SignatureJson.of(transaction.authenticator()));
  }

  private @Nullable ObjectNode payload(Payload payload) {
    ObjectNode call = payload.executable().map(this::executable).orElse(null);
    if (payload.multisigAccount().isEmpty()) {
      return call;
    }
    return Json.object()
        .put("type", "multisig_payload")
        .put("multisig_address", Names.of(payload.multisigAccount().get()))
        .set("transaction_payload", call);
  }

  private ObjectNode executable(Executable executable) {
    ObjectNode json = Json.object();
    if (executable instanceof EntryFunction call) {
      json.put("type", "entry_function_payload").put("function", Names.of(call.function()));
    } else {
      json.put("type", "script_payload").set("code", AbiJson.script(((Script) executable).code()));
    }
    json.set(
        "type_arguments",
        Json.array(executable.typeArguments(), type -> Json.text(Names.of(type))));
    return json.set("arguments", arguments(executable));
  }

  /** A call that did not fit its function is committed too. Its arguments are shown as bytes. */
  private ArrayNode arguments(Executable executable) {
    List<Bytes> arguments = executable.arguments();
    try {
      List<TypeTag> types = state.parameters(executable);
      return types.size() == arguments.size()
          ? values.decodeAll(types, arguments)
          : Json.array(arguments, Json::text);
    } catch (StatusException | BcsException misfit) {
      return Json.array(arguments, Json::text);
    }
  }
}
