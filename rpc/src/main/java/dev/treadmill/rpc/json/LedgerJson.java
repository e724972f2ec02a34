package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.consensus.Controls;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.execution.AccountState;
import dev.treadmill.rpc.protocol.LedgerInfo;
import dev.treadmill.storage.Snapshot;
import dev.treadmill.types.HashForm;
import dev.treadmill.types.Hex;
import dev.treadmill.types.ledger.AccumulatorProof;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.StateProof;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Optional;

/** The answers that need no Move types to render. */
public final class LedgerJson {
  private LedgerJson() {}

  public static ObjectNode info(LedgerInfo info) {
    return Json.object()
        .put("chain_id", info.chainId().value())
        .put("epoch", Json.u64(info.epoch()))
        .put("ledger_version", Json.u64(info.version()))
        .put("oldest_ledger_version", Json.u64(info.oldestVersion()))
        .put("ledger_timestamp", Json.u64(info.timestampMicros()))
        .put("node_role", "validator")
        .put("oldest_block_height", Json.u64(info.oldestHeight()))
        .put("block_height", Json.u64(info.height()));
  }

  /** Where a block leaves the ledger. */
  public static ObjectNode position(BlockHeader block) {
    return Json.object()
        .put("block_height", Json.u64(block.height()))
        .put("ledger_version", Json.u64(block.lastVersion()));
  }

  public static ObjectNode mining(MiningMode mode) {
    if (mode instanceof MiningMode.Interval interval) {
      return Json.object()
          .put("mode", "interval")
          .put("interval_ms", Json.u64(interval.period().toMillis()));
    }
    return Json.object().put("mode", mode instanceof MiningMode.Manual ? "manual" : "instant");
  }

  public static ObjectNode controls(Controls.Status status) {
    ObjectNode json = Json.object().put("frozen", status.frozen());
    json.set("mining", mining(status.mining()));
    json.set("impersonated", Json.array(status.impersonated(), each -> Json.text(Names.of(each))));
    return json.set(
        "snapshots",
        Json.array(
            status.snapshots().entrySet(), each -> snapshot(each.getKey(), each.getValue())));
  }

  private static ObjectNode snapshot(long id, Snapshot snapshot) {
    long micros = snapshot.timeMicros().orElse(snapshot.head().timestampMicros());
    return position(snapshot.head()).put("id", Json.u64(id)).put("timestamp", Json.u64(micros));
  }

  public static ObjectNode account(AccountState account) {
    return Json.object()
        .put("sequence_number", Json.u64(account.sequenceNumber()))
        .put("authentication_key", account.authenticationKey().toString());
  }

  public static ObjectNode summary(CommittedTransaction committed) {
    RawTransaction raw = ((SignedTransaction) committed.transaction()).raw();
    ObjectNode json =
        Json.object()
            .put("sender", Names.of(raw.sender()))
            .put("version", Json.u64(committed.version()))
            .put("transaction_hash", committed.hash().toString());
    json.putObject("replay_protector")
        .put("type", raw.isOrderless() ? "nonce" : "sequence_number")
        .put("value", Json.u64(raw.payload().nonce().orElse(raw.sequenceNumber())));
    return json;
  }

  public static ObjectNode stateProof(StateKey key, Optional<StateValue> value, StateProof proof) {
    ObjectNode json = Json.object().put("key_hash", key.hash().toString());
    value.ifPresent(
        present ->
            json.put("value", present.data().toString())
                .put("slot_deposit", Json.u64(present.slotDeposit()))
                .put("bytes_deposit", Json.u64(present.bytesDeposit()))
                .put("value_hash", present.hash().toString()));
    proof
        .leaf()
        .ifPresent(
            leaf ->
                json.putObject("leaf")
                    .put("key_hash", leaf.keyHash().toString())
                    .put("value_hash", leaf.valueHash().toString()));
    return json.set("siblings", Json.array(proof.siblings(), Json::text));
  }

  public static ObjectNode transactionProof(
      CommittedTransaction transaction, HashForm form, AccumulatorProof proof) {
    return Json.object()
        .put("version", Json.u64(transaction.version()))
        .put("info_hash", transaction.info().hash(form).toString())
        .set("siblings", Json.array(proof.siblings(), Json::text));
  }

  /** The faucet's answer. Like Aptos's own, it gives the hash without {@code 0x}. */
  public static ArrayNode fundingHashes(SignedTransaction transaction) {
    return Json.array().add(Hex.digits(transaction.hash().toArray()));
  }
}
