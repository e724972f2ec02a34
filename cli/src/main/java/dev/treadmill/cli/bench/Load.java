package dev.treadmill.cli.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.execution.Executor;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fresh accounts that sign and send in turn, over several connections at once. */
final class Load implements AutoCloseable {
  private static final long FUNDS = 10_000 * Octas.PER_APT;
  private static final long MAX_GAS = 10_000;
  private static final long LIFETIME_SECONDS = 600;

  private final NodeClient node;
  private final int chainId;
  private final int batch;
  private final List<Lane> lanes = new ArrayList<>();
  private final ExecutorService threads;

  Load(NodeClient node, int accounts, int connections, int batch) throws InterruptedException {
    this.node = node;
    this.batch = batch;
    this.chainId = node.call("ledger_getInfo").get("chain_id").asInt();
    this.threads =
        Executors.newFixedThreadPool(
            connections,
            work -> {
              Thread thread = new Thread(work, "treadmill-bench");
              thread.setDaemon(true);
              return thread;
            });
    String run = java.util.UUID.randomUUID().toString();
    for (int lane = 0; lane < connections; lane++) {
      lanes.add(new Lane(run + "/" + lane, share(accounts, lane, connections)));
    }
    inParallel(lane -> lanes.get(lane).fund());
  }

  /** Returns once all are committed. The last of each request is checked for success. */
  void send(int transactions, Function<Address, EntryFunction> call) throws InterruptedException {
    inParallel(lane -> lanes.get(lane).send(share(transactions, lane, lanes.size()), call));
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private void inParallel(java.util.function.IntConsumer work) throws InterruptedException {
    List<Callable<Object>> tasks =
        IntStream.range(0, lanes.size())
            .mapToObj(lane -> Executors.callable(() -> work.accept(lane)))
            .toList();
    try {
      for (var task : threads.invokeAll(tasks)) {
        task.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private static int share(int total, int part, int parts) {
    return total / parts + (part < total % parts ? 1 : 0);
  }

  /** The accounts of one connection. */
  private final class Lane {
    private final List<Ed25519Key> keys;
    private long sent;

    Lane(String name, int accounts) {
      keys =
          IntStream.range(0, accounts).mapToObj(i -> Ed25519Key.wellKnown(name + "/" + i)).toList();
    }

    void fund() {
      for (int from = 0; from < keys.size(); from += Limits.HISTORY_PAGE) {
        node.callAll(
            "faucet_fund",
            keys.subList(from, Math.min(keys.size(), from + Limits.HISTORY_PAGE)).stream()
                .map(
                    key ->
                        Json.object().put("address", key.address().toString()).put("amount", FUNDS))
                .toList());
      }
    }

    void send(int transactions, Function<Address, EntryFunction> call) {
      for (int left = transactions; left > 0; left -= batch) {
        List<SignedTransaction> signed =
            Stream.generate(() -> signNext(call)).limit(Math.min(left, batch)).toList();
        BcsWriter body =
            new BcsWriter()
                .list(signed, (transaction, out) -> out.fixed(transaction.toBytes().unwrap()));
        JsonNode reply =
            node.endpoint()
                .post(
                    "/v1/transactions/batch",
                    "application/x.aptos.signed_transaction+bcs",
                    body.toArray())
                .json();
        if (!reply.path("transaction_failures").isArray()
            || !reply.get("transaction_failures").isEmpty()) {
          throw new CommandException(
              "The node refused a transaction: " + reply.findPath("message").asText());
        }
        awaitSuccess(signed.get(signed.size() - 1));
      }
    }

    private SignedTransaction signNext(Function<Address, EntryFunction> call) {
      Ed25519Key key = keys.get((int) (sent % keys.size()));
      long sequenceNumber = sent++ / keys.size();
      Payload payload = Payload.of(call.apply(keys.get((int) (sent % keys.size())).address()));
      long expiry = Instant.now().getEpochSecond() + LIFETIME_SECONDS;
      return new RawTransaction(
              key.address(),
              sequenceNumber,
              payload,
              MAX_GAS,
              Executor.MIN_GAS_PRICE,
              expiry,
              chainId)
          .sign(key);
    }

    /**
     * A node that does not know a transaction, which happens once it has expired, ends the wait.
     */
    private void awaitSuccess(SignedTransaction transaction) {
      JsonNode found;
      do {
        found = node.rest().get("/transactions/wait_by_hash/" + transaction.hash());
      } while (found.path("type").asText().equals("pending_transaction"));
      if (!found.path("success").asBoolean()) {
        throw new CommandException(
            "A transaction failed: "
                + found.path("vm_status").asText(found.path("message").asText()));
      }
    }
  }
}
