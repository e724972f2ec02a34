package dev.treadmill.rpc.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.consensus.ChainReader;
import dev.treadmill.execution.Executor;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.execution.MoveState;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.TransactionJson;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.trace.CallRecorder;
import dev.treadmill.rpc.trace.SourceLines;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;

/** Traces a transaction by running it again, so that nothing is recorded, or paid, beforehand. */
public record Traces(ChainReader chain, Submissions submissions) {
  private static final int MAX_STACK_FRAMES = 100;

  public ObjectNode ofCommitted(CommittedTransaction committed) {
    if (!(committed.transaction() instanceof SignedTransaction signed)) {
      throw ApiException.invalid(
          "Version " + committed.version() + " is not a user's transaction, and so has no trace.");
    }
    HistoryQueries history = new HistoryQueries(chain.latest());
    StateView before = history.state(committed.version() - 1);
    int position =
        (int)
            (committed.version() - history.block(committed.blockHeight()).header().firstVersion());
    MoveState after = chain.executor().inspect(history.state(committed.version()));
    CallRecorder recorder = new CallRecorder(new ValueJson(after));
    chain.executor().replay(before, signed, position, false, recorder);
    return toJson(recorder, new TransactionJson(after).committed(committed), after);
  }

  /** Its signatures may be real or blank; they are not looked at. */
  public ObjectNode ofUnsent(SignedTransaction transaction) {
    LedgerView ledger = chain.latest();
    StateView before = chain.nextBlockState(ledger);
    CallRecorder recorder = new CallRecorder(new ValueJson(chain.executor().inspect(before)));
    TransactionOutput output = chain.executor().replay(before, transaction, 1, true, recorder);
    Submissions.Simulation simulation =
        submissions.asSimulation(ledger, before, transaction, output);
    return toJson(recorder, simulation.toJson(), simulation.types());
  }

  /** Traces a transaction of another ledger, on the state that it met there. */
  public static ObjectNode ofForeign(
      Executor executor,
      StateView before,
      SignedTransaction transaction,
      long version,
      int position) {
    CallRecorder recorder = new CallRecorder(new ValueJson(executor.inspect(before)));
    TransactionOutput output = executor.replay(before, transaction, position, false, recorder);
    Overlay state = new Overlay(before);
    state.apply(output.writes());
    MoveState after = executor.inspectUncommitted(state);
    CommittedTransaction dressed =
        CommittedTransaction.unrecorded(
            version, 0, FrameworkState.timeMicros(before), transaction, output);
    return toJson(recorder, new TransactionJson(after).committed(dressed), after);
  }

  private static ObjectNode toJson(CallRecorder recorder, JsonNode transaction, MoveState state) {
    ObjectNode trace =
        Json.object().<ObjectNode>set("transaction", transaction).setAll(recorder.root());
    List<MoveFailure.Location> stack = recorder.failure();
    return trace.set(
        "stack",
        Json.array(
            stack.subList(0, Math.min(stack.size(), MAX_STACK_FRAMES)),
            new SourceLines(state)::frame));
  }
}
