package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.Memo;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.ledger.TransactionInfo;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.MemberId;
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
import java.util.Optional;

/**
 * Transactions, events and blocks in the REST API's JSON, decoded by the modules of one state. All
 * results are {@link Json#thaw frozen}.
 */
public final class TransactionJson {
  private static final int SMALL_BYTES = 1 << 10;
  private static final int COMMITTED_BYTES = 7 << 10;
  private static final int SHORT_BYTES = 32 << 10;
  private static final Event.Position NO_HANDLE =
      new Event.Position(new Event.Key(0, Address.ZERO), 0);

  private record Callee(MemberId function, List<TypeTag> typeArguments) {}

  private final MoveState state;
  private final ValueJson values;
  private final ChangesJson changes;
  private final Memo<Callee, List<TypeTag>> parameters;

  public TransactionJson(MoveState state) {
    this.state = state;
    this.values = new ValueJson(state);
    this.changes = new ChangesJson(values);
    this.parameters = new Memo<>(64);
  }

  private TransactionJson(MoveState state, TransactionJson earlier) {
    this.state = state;
    this.values = earlier.values.over(state);
    this.changes = earlier.changes.over(values);
    this.parameters = earlier.parameters;
  }

  /** One for another state, which keeps what this one has worked out if the code is the same. */
  public TransactionJson over(MoveState other) {
    return other.sharesCodeWith(state)
        ? new TransactionJson(other, this)
        : new TransactionJson(other);
  }

  public JsonNode pending(SignedTransaction transaction) {
    JsonWriter out = new JsonWriter(SMALL_BYTES).beginObject();
    out.name("type").plain("pending_transaction").name("hash").hex(transaction.hash());
    request(transaction, out);
    return out.endObject().toNode();
  }

  public JsonNode committed(CommittedTransaction committed) {
    return committed(committed, new JsonWriter(COMMITTED_BYTES)).toNode();
  }

  /** Gives up on a long text, which even a small transaction can have: field names repeat. */
  public Optional<JsonNode> committedIfShort(CommittedTransaction committed) {
    try {
      return Optional.of(
          committed(committed, new JsonWriter(COMMITTED_BYTES, SHORT_BYTES)).toNode());
    } catch (JsonWriter.TooLong e) {
      return Optional.empty();
    }
  }

  /** An event that stands outside its transaction, and so says where it is from. */
  public JsonNode event(LedgerView.VersionedEvent located) {
    JsonWriter out = event(located.event(), new JsonWriter(SMALL_BYTES).beginObject());
    out.name("version").u64(located.version()).name("event_index").number(located.index());
    return out.endObject().toNode();
  }

  /** The fullnode's block, and after it the rest of the header and the validator's signature. */
  public JsonNode block(Block block, Optional<List<CommittedTransaction>> transactions) {
    BlockHeader header = block.header();
    JsonWriter out = new JsonWriter(SMALL_BYTES).beginObject();
    out.name("block_height").u64(header.height());
    out.name("block_hash").hex(header.id());
    out.name("block_timestamp").u64(header.timestampMicros());
    out.name("first_version").u64(header.firstVersion());
    out.name("last_version").u64(header.lastVersion());
    out.name("transactions").nullable(transactions, (all, to) -> to.array(all, this::committed));
    out.name("state_root_hash").hex(header.stateRoot());
    out.name("accumulator_root_hash").hex(header.accumulatorRoot());
    return out.name("signature").hex(block.signature()).endObject().toNode();
  }

  private JsonWriter committed(CommittedTransaction committed, JsonWriter out) {
    outcome(committed, out.beginObject());
    effects(committed.output(), out);
    if (committed.transaction() instanceof SignedTransaction signed) {
      request(signed, out.name("type").plain("user_transaction"));
    } else if (committed.transaction() instanceof BlockMetadata block) {
      blockMetadata(block, out.name("type").plain("block_metadata_transaction"));
    } else {
      out.name("type").plain("genesis_transaction");
      out.name("payload").beginObject().name("type").plain("write_set_payload");
      out.name("write_set").beginObject().name("type").plain("direct_write_set");
      effects(committed.output(), out);
      out.endObject().endObject();
    }
    return out.name("timestamp").u64(committed.timestampMicros()).endObject();
  }

  private static void outcome(CommittedTransaction committed, JsonWriter out) {
    TransactionInfo info = committed.info();
    out.name("version").u64(committed.version());
    out.name("hash").hex(committed.hash());
    out.name("state_change_hash").hex(info.stateChangeHash());
    out.name("event_root_hash").hex(info.eventRoot());
    out.name("state_checkpoint_hash").nullable(info.stateRoot(), (root, to) -> to.hex(root));
    out.name("gas_used").u64(info.gasUsed());
    out.name("success").bool(info.status().isSuccess());
    out.name("vm_status").text(info.status().describe());
    out.name("accumulator_root_hash").hex(committed.accumulatorRoot());
  }

  private void effects(TransactionOutput output, JsonWriter out) {
    changes.write(output, out.name("changes"));
    out.name("events").beginArray();
    for (Event event : output.events()) {
      event(event, out.beginObject()).endObject();
    }
    out.endArray();
  }

  private JsonWriter event(Event event, JsonWriter out) {
    Event.Position position = event.position().orElse(NO_HANDLE);
    out.name("guid").beginObject();
    out.name("creation_number").u64(position.key().creationNumber());
    out.name("account_address").address(position.key().account()).endObject();
    out.name("sequence_number").u64(position.sequenceNumber());
    return values.writeTyped(event.type(), event.data(), out);
  }

  private static void blockMetadata(BlockMetadata block, JsonWriter out) {
    out.name("id").hex(block.id());
    out.name("epoch").u64(BlockMetadata.EPOCH);
    out.name("round").u64(block.round());
    out.name("proposer").address(block.proposer());
    out.name("previous_block_votes_bitvec").beginArray().endArray();
    out.name("failed_proposer_indices").beginArray().endArray();
  }

  private void request(SignedTransaction transaction, JsonWriter out) {
    RawTransaction raw = transaction.raw();
    out.name("sender").address(raw.sender());
    out.name("sequence_number").u64(raw.sequenceNumber());
    out.name("max_gas_amount").u64(raw.maxGasAmount());
    out.name("gas_unit_price").u64(raw.gasUnitPrice());
    out.name("expiration_timestamp_secs").u64(raw.expirationSeconds());
    out.name("replay_protection_nonce")
        .nullable(raw.payload().nonce(), (nonce, to) -> to.u64(nonce));
    payload(raw.payload(), out.name("payload"));
    SignatureJson.write(transaction.authenticator(), out.name("signature"));
  }

  private void payload(Payload payload, JsonWriter out) {
    if (payload.multisigAccount().isEmpty()) {
      out.nullable(payload.executable(), this::executable);
      return;
    }
    out.beginObject().name("type").plain("multisig_payload");
    out.name("multisig_address").address(payload.multisigAccount().get());
    out.name("transaction_payload").nullable(payload.executable(), this::executable).endObject();
  }

  private void executable(Executable executable, JsonWriter out) {
    out.beginObject().name("type");
    if (executable instanceof EntryFunction call) {
      out.plain("entry_function_payload").name("function").plain(Names.of(call.function()));
    } else {
      out.plain("script_payload").name("code").tree(AbiJson.script(((Script) executable).code()));
    }
    out.name("type_arguments")
        .array(executable.typeArguments(), (type, to) -> to.plain(Names.of(type)));
    // A call that did not fit its function is committed too. Its arguments are shown as bytes.
    if (!decodeArguments(executable, out.name("arguments"))) {
      out.array(executable.arguments(), (bytes, to) -> to.hex(bytes));
    }
    out.endObject();
  }

  /** Returns false, with nothing written, if they do not fit. */
  private boolean decodeArguments(Executable executable, JsonWriter out) {
    int start = out.position();
    try {
      List<TypeTag> types =
          executable instanceof EntryFunction call
              ? parameters.get(
                  new Callee(call.function(), call.typeArguments()), same -> state.parameters(call))
              : state.parameters(executable);
      if (types.size() != executable.arguments().size()) {
        return false;
      }
      values.writeAll(types, executable.arguments(), out);
      return true;
    } catch (StatusException | BcsException misfit) {
      out.rewind(start);
      return false;
    }
  }
}
