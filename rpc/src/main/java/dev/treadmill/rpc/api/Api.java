package dev.treadmill.rpc.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.consensus.ChainFeed;
import dev.treadmill.consensus.ChainReader;
import dev.treadmill.consensus.Controls;
import dev.treadmill.consensus.Intake;
import dev.treadmill.execution.MoveState;
import dev.treadmill.rpc.json.TransactionInput;
import dev.treadmill.rpc.json.TransactionJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.LedgerInfo;
import dev.treadmill.storage.Horizon;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.transaction.Transaction;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** Everything that a client can ask of a chain, in the chain's own types. Transports adapt it. */
public final class Api {
  private final ChainReader chain;
  private final Intake intake;
  private final Controls controls;
  private final Dumps dumps;
  private final Optional<Fork> fork;
  private final NodeDescription node;
  private final ExecutorService workers;
  private final Submissions submissions;
  private final Faucet faucet;
  private final Subscriptions subscriptions;
  private volatile @Nullable TransactionJson lastJson;

  /** Answers that wait for the validator continue on {@code workers}. */
  public Api(
      ChainFeed chain,
      Intake intake,
      Controls controls,
      Dumps dumps,
      Optional<Fork> fork,
      NodeDescription node,
      ExecutorService workers) {
    this.chain = chain;
    this.intake = intake;
    this.controls = controls;
    this.dumps = dumps;
    this.fork = fork;
    this.node = node;
    this.workers = workers;
    this.submissions = new Submissions(chain, intake, workers);
    this.faucet = new Faucet(chain, intake, submissions);
    this.subscriptions = new Subscriptions(chain, workers);
  }

  public NodeDescription node() {
    return node;
  }

  public LedgerInfo ledgerInfo() {
    LedgerView ledger = chain.latest();
    Horizon oldest = ledger.horizon();
    return new LedgerInfo(
        chain.id(),
        Transaction.BlockMetadata.EPOCH,
        ledger.version(),
        oldest.version(),
        ledger.head().height(),
        oldest.height(),
        chain.clock().nowMicros());
  }

  /** Refuses if the chain has stopped making blocks. */
  public void checkHealth() {
    intake
        .stopped()
        .ifPresent(
            cause -> {
              throw new ApiException(ErrorCode.HEALTH_CHECK_FAILED, cause);
            });
  }

  /** The state at a version, or at present. */
  public StateQueries state(Optional<Long> version) {
    return new StateQueries(chain, version);
  }

  public HistoryQueries history() {
    return new HistoryQueries(chain.latest());
  }

  public Submissions submissions() {
    return submissions;
  }

  public Traces traces() {
    return new Traces(chain, submissions);
  }

  public Controls controls() {
    return controls;
  }

  public Optional<Fork> fork() {
    return fork;
  }

  /** What {@code node_getInfo} answers. */
  public ObjectNode describe() {
    ObjectNode json = node.toJson(chain.id());
    fork.ifPresent(network -> json.set("fork", network.toJson()));
    return json;
  }

  public long gasPrice() {
    return chain.gasPrice();
  }

  public Dumps dumps() {
    return dumps;
  }

  public Edits edits() {
    return new Edits(chain, controls);
  }

  /** Where to continue after an answer from the validator, whose thread must not be held up. */
  public ExecutorService workers() {
    return workers;
  }

  public Faucet faucet() {
    return faucet;
  }

  public Subscriptions subscriptions() {
    return subscriptions;
  }

  /** The newest modules, which can decode the values of any version since upgrades keep layouts. */
  public MoveState types() {
    return chain.modules();
  }

  public TransactionJson json() {
    TransactionJson last = lastJson;
    TransactionJson json = last == null ? new TransactionJson(types()) : last.over(types());
    lastJson = json;
    return json;
  }

  public TransactionInput input() {
    return new TransactionInput(chain.id(), types());
  }
}
