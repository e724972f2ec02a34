package dev.treadmill.benchmarks;

import dev.treadmill.execution.Executor;
import dev.treadmill.execution.ViewResult;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.EntryFunction;
import org.openjdk.jmh.annotations.Benchmark;

/** The interpreter with gas on, and a whole transaction on a state in memory. */
public class VmBenchmark extends Measured {
  private static final EntryFunction ARITHMETIC =
      EntryFunction.of("0xcafe::sample::arithmetic", out -> out.u64(10_000));
  private static final EntryFunction CALLS =
      EntryFunction.of("0xcafe::sample::calls", out -> out.u64(10_000));

  private final Executor executor = new Executor(line -> {});
  private final StateView state = Samples.state(executor);

  @Benchmark
  public ViewResult tenThousandRoundsOfArithmetic() {
    return executor.view(state, ARITHMETIC);
  }

  @Benchmark
  public ViewResult tenThousandGenericCalls() {
    return executor.view(state, CALLS);
  }

  @Benchmark
  public TransactionOutput transfer() {
    return executor.execute(state, Samples.TRANSFER, 1, nobody -> false);
  }
}
