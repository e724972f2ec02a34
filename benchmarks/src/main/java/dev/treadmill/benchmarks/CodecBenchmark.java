package dev.treadmill.benchmarks;

import dev.treadmill.execution.Executor;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.TransactionJson;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.TransactionInfo;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;

/** What a transfer goes through on its way in and out. */
public class CodecBenchmark extends Measured {
  private final byte[] signed = Samples.TRANSFER.toBytes().toArray();
  private final TransactionJson json;
  private final CommittedTransaction committed;

  public CodecBenchmark() {
    Executor executor = new Executor(line -> {});
    StateView state = Samples.state(executor);
    TransactionOutput output = executor.execute(state, Samples.TRANSFER, 1, nobody -> false);
    TransactionInfo info =
        TransactionInfo.of(new ExecutedTransaction(Samples.TRANSFER, output), Optional.empty());
    json = new TransactionJson(executor.inspect(state));
    committed = new CommittedTransaction(1, 1, 1, Samples.TRANSFER, output, info, Hash.ZERO);
  }

  @Benchmark
  public SignedTransaction decodeAndHash() {
    return BcsReader.decode(signed, SignedTransaction::read);
  }

  @Benchmark
  public void checkSignature() {
    Samples.TRANSFER.verifySignatures(nobody -> false);
  }

  @Benchmark
  public byte[] encodeForStorage() {
    return BcsWriter.encode(committed::write);
  }

  @Benchmark
  public byte[] renderAsJson() {
    return Json.toBytes(json.committed(committed));
  }
}
