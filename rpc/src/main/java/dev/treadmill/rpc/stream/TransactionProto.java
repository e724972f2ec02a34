package dev.treadmill.rpc.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.Names;
import dev.treadmill.rpc.proto.aptos.EntryFunctionId;
import dev.treadmill.rpc.proto.aptos.EntryFunctionPayload;
import dev.treadmill.rpc.proto.aptos.Event;
import dev.treadmill.rpc.proto.aptos.EventKey;
import dev.treadmill.rpc.proto.aptos.ExtraConfigV1;
import dev.treadmill.rpc.proto.aptos.MultisigPayload;
import dev.treadmill.rpc.proto.aptos.MultisigTransactionPayload;
import dev.treadmill.rpc.proto.aptos.Timestamp;
import dev.treadmill.rpc.proto.aptos.Transaction;
import dev.treadmill.rpc.proto.aptos.TransactionInfo;
import dev.treadmill.rpc.proto.aptos.TransactionPayload;
import dev.treadmill.rpc.proto.aptos.TransactionSizeInfo;
import dev.treadmill.rpc.proto.aptos.UserTransactionRequest;
import dev.treadmill.rpc.proto.aptos.WriteSet;
import dev.treadmill.rpc.proto.aptos.WriteSetChange;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.Write;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction.BlockMetadata;
import java.util.List;

/** A transaction in the stream's messages. Whatever needs Move's types comes from its JSON. */
final class TransactionProto {
  private static final long MICROS_PER_SECOND = 1_000_000;

  private TransactionProto() {}

  static Transaction of(CommittedTransaction committed, JsonNode json) {
    long micros = committed.timestampMicros();
    List<WriteSetChange> changes = MoveProto.each(json.path("changes"), ChangeProto::of);
    List<Event> events = MoveProto.each(json.path("events"), TransactionProto::event);
    Transaction.Builder out =
        Transaction.newBuilder()
            .setVersion(committed.version())
            .setEpoch(BlockMetadata.EPOCH)
            .setBlockHeight(committed.blockHeight())
            .setTimestamp(
                Timestamp.newBuilder()
                    .setSeconds(micros / MICROS_PER_SECOND)
                    .setNanos((int) (micros % MICROS_PER_SECOND) * 1000))
            .setInfo(info(committed).addAllChanges(changes))
            .setSizeInfo(sizes(committed));
    if (committed.transaction() instanceof SignedTransaction signed) {
      out.setType(Transaction.TransactionType.TRANSACTION_TYPE_USER)
          .getUserBuilder()
          .setRequest(request(signed, json.path("payload")))
          .addAllEvents(events);
    } else if (committed.transaction() instanceof BlockMetadata block) {
      out.setType(Transaction.TransactionType.TRANSACTION_TYPE_BLOCK_METADATA)
          .getBlockMetadataBuilder()
          .setId(block.id().toString())
          .setRound(block.round())
          .setProposer(Names.of(block.proposer()))
          .addAllEvents(events);
    } else {
      out.setType(Transaction.TransactionType.TRANSACTION_TYPE_GENESIS)
          .getGenesisBuilder()
          .addAllEvents(events)
          .getPayloadBuilder()
          .setWriteSetType(WriteSet.WriteSetType.WRITE_SET_TYPE_DIRECT_WRITE_SET)
          .getDirectWriteSetBuilder()
          .addAllWriteSetChange(changes)
          .addAllEvents(events);
    }
    return out.build();
  }

  private static TransactionInfo.Builder info(CommittedTransaction committed) {
    var info = committed.info();
    TransactionInfo.Builder out =
        TransactionInfo.newBuilder()
            .setHash(bytes(committed.hash()))
            .setStateChangeHash(bytes(info.stateChangeHash()))
            .setEventRootHash(bytes(info.eventRoot()))
            .setAccumulatorRootHash(bytes(committed.accumulatorRoot()))
            .setGasUsed(info.gasUsed())
            .setSuccess(info.status().isSuccess())
            .setVmStatus(info.status().describe());
    info.stateRoot().ifPresent(root -> out.setStateCheckpointHash(bytes(root)));
    return out;
  }

  private static TransactionSizeInfo.Builder sizes(CommittedTransaction committed) {
    TransactionSizeInfo.Builder out = TransactionSizeInfo.newBuilder();
    if (committed.transaction() instanceof SignedTransaction signed) {
      out.setTransactionBytes(signed.toBytes().length());
    }
    for (var event : committed.output().events()) {
      int typeBytes = BcsWriter.encode(event.type()::write).length;
      out.addEventSizeInfoBuilder()
          .setTypeTagBytes(typeBytes)
          .setTotalBytes(typeBytes + event.data().length());
    }
    for (Write write : committed.output().writes().writes()) {
      if (!(write.key() instanceof StateKey.Internal)) {
        out.addWriteOpSizeInfoBuilder()
            .setKeyBytes(write.key().size())
            .setValueBytes(write.value().map(value -> value.data().length()).orElse(0));
      }
    }
    return out;
  }

  private static Event event(JsonNode json) {
    String type = json.path("type").asText();
    return Event.newBuilder()
        .setKey(
            EventKey.newBuilder()
                .setCreationNumber(u64(json.at("/guid/creation_number")))
                .setAccountAddress(json.at("/guid/account_address").asText()))
        .setSequenceNumber(u64(json.path("sequence_number")))
        .setType(MoveProto.type(type))
        .setTypeStr(type)
        .setData(Json.toText(json.path("data")))
        .build();
  }

  private static UserTransactionRequest.Builder request(SignedTransaction signed, JsonNode json) {
    RawTransaction raw = signed.raw();
    // The seconds are signed here, and clients write "never" as the largest u64.
    long expiry = raw.expirationSeconds() < 0 ? Long.MAX_VALUE : raw.expirationSeconds();
    return UserTransactionRequest.newBuilder()
        .setSender(Names.of(raw.sender()))
        .setSequenceNumber(raw.sequenceNumber())
        .setMaxGasAmount(raw.maxGasAmount())
        .setGasUnitPrice(raw.gasUnitPrice())
        .setExpirationTimestampSecs(Timestamp.newBuilder().setSeconds(expiry))
        .setPayload(payload(raw.payload(), json))
        .setSignature(SignatureProto.of(signed.authenticator()));
  }

  private static TransactionPayload.Builder payload(Payload payload, JsonNode json) {
    TransactionPayload.Builder out = TransactionPayload.newBuilder();
    ExtraConfigV1.Builder extra = out.getExtraConfigV1Builder();
    payload.nonce().ifPresent(extra::setReplayProtectionNonce);
    payload.multisigAccount().map(Names::of).ifPresent(extra::setMultisigAddress);
    if (extra.hasMultisigAddress()) {
      MultisigPayload.Builder multisig =
          out.setType(TransactionPayload.Type.TYPE_MULTISIG_PAYLOAD)
              .getMultisigPayloadBuilder()
              .setMultisigAddress(extra.getMultisigAddress());
      if (json.path("transaction_payload").has("function")) {
        multisig
            .getTransactionPayloadBuilder()
            .setType(MultisigTransactionPayload.Type.TYPE_ENTRY_FUNCTION_PAYLOAD)
            .setEntryFunctionPayload(call(json.path("transaction_payload")));
      }
    } else if (json.has("function")) {
      out.setType(TransactionPayload.Type.TYPE_ENTRY_FUNCTION_PAYLOAD)
          .setEntryFunctionPayload(call(json));
    } else if (json.has("code")) {
      out.setType(TransactionPayload.Type.TYPE_SCRIPT_PAYLOAD)
          .getScriptPayloadBuilder()
          .setCode(MoveProto.script(json.path("code")))
          .addAllTypeArguments(MoveProto.types(json.path("type_arguments")))
          .addAllArguments(MoveProto.each(json.path("arguments"), Json::toText));
    }
    return out;
  }

  private static EntryFunctionPayload.Builder call(JsonNode json) {
    String function = json.path("function").asText();
    int split = function.lastIndexOf("::");
    return EntryFunctionPayload.newBuilder()
        .setFunction(
            EntryFunctionId.newBuilder()
                .setModule(MoveProto.moduleId(function.substring(0, split)))
                .setName(function.substring(split + 2)))
        .setEntryFunctionIdStr(function)
        .addAllTypeArguments(MoveProto.types(json.path("type_arguments")))
        .addAllArguments(MoveProto.each(json.path("arguments"), Json::toText));
  }

  private static long u64(JsonNode text) {
    return Long.parseUnsignedLong(text.asText());
  }

  private static ByteString bytes(Hash hash) {
    return ByteString.copyFrom(hash.toArray());
  }
}
