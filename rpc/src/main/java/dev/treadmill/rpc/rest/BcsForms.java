package dev.treadmill.rpc.rest;

import dev.treadmill.rpc.api.Submissions;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.Names;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.LedgerInfo;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The BCS replies of a fullnode, where they are not simply what is stored. */
final class BcsForms {
  private static final int VALIDATOR_ROLE = 0;

  private BcsForms() {}

  /** The fullnode's {@code U64} is a decimal string in BCS too. */
  static void ledgerInfo(LedgerInfo info, BcsWriter out) {
    out.u8(info.chainId().value()).string(Json.u64(info.epoch())).string(Json.u64(info.version()));
    out.string(Json.u64(info.oldestVersion()))
        .string(Json.u64(info.timestampMicros()))
        .uleb128(VALIDATOR_ROLE);
    out.string(Json.u64(info.oldestHeight())).string(Json.u64(info.height()));
  }

  /** {@code TransactionOnChainData}. */
  static void committed(CommittedTransaction committed, BcsWriter out) {
    TransactionOutput output = committed.output();
    out.u64(committed.version());
    if (committed.transaction() instanceof Transaction.Direct) {
      out.uleb128(Transaction.Direct.VARIANT)
          .uleb128(0)
          .put(output.writes()::write)
          .list(output.events(), Event::write);
    } else if (committed.transaction() instanceof Transaction.BlockMetadata metadata) {
      metadata.writeCanonical(out);
    } else {
      committed.transaction().write(out);
    }
    out.put(committed.info()::write).list(output.events(), Event::write);
    out.put(committed.accumulatorRoot()::write).put(output.writes()::write);
  }

  /** {@code TransactionData}. */
  static void known(Submissions.Known known, BcsWriter out) {
    known
        .committed()
        .ifPresentOrElse(
            committed -> committed(committed, out.uleb128(0)),
            () ->
                out.uleb128(1).fixed(((SignedTransaction) known.transaction()).toBytes().unwrap()));
  }

  /** {@code BcsBlock}. */
  static void block(
      BlockHeader header, Optional<List<CommittedTransaction>> transactions, BcsWriter out) {
    out.u64(header.height()).put(header.id()::write).u64(header.timestampMicros());
    out.u64(header.firstVersion()).u64(header.lastVersion());
    out.optional(transactions, (all, to) -> to.list(all, BcsForms::committed));
  }

  /** {@code IndexedTransactionSummary}. */
  static void summary(CommittedTransaction committed, BcsWriter out) {
    RawTransaction raw = ((SignedTransaction) committed.transaction()).raw();
    out.uleb128(0).put(raw.sender()::write).u64(committed.version()).put(committed.hash()::write);
    out.uleb128(raw.isOrderless() ? 0 : 1).u64(raw.payload().nonce().orElse(raw.sequenceNumber()));
  }

  /** {@code TransactionsBatchSingleSubmissionFailure}, whose error code is a variant's index. */
  static void batchFailure(Map.Entry<Integer, ApiException> failure, BcsWriter out) {
    ApiException error = failure.getValue();
    int code =
        switch (error.code()) {
          case INVALID_INPUT -> 11;
          case INVALID_TRANSACTION_UPDATE -> 12;
          case VM_ERROR -> 14;
          case MEMPOOL_IS_FULL -> 16;
          default -> 17;
        };
    out.string(error.getMessage()).uleb128(code);
    out.optional(error.vmStatus(), (status, to) -> to.u64(status.number())).u64(failure.getKey());
  }

  /** A map from each module's address and name, both as text, to its bytecode. */
  static void modules(Map<ModuleId, Bytes> modules, BcsWriter out) {
    SortedMap<Bytes, Bytes> sorted = new TreeMap<>();
    modules.forEach(
        (id, code) -> sorted.put(Bytes.wrap(new BcsWriter().string(Names.of(id)).toArray()), code));
    out.uleb128(sorted.size());
    sorted.forEach((name, code) -> out.fixed(name.unwrap()).bytes(code));
  }
}
