package dev.treadmill.cli.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.execution.Executor;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Instant;
import java.util.Arrays;

/** Times what a test suite does around each test: a snapshot, a transaction, and a revert. */
final class RevertRounds {
  private RevertRounds() {}

  /** Returns each round's milliseconds, in ascending order. */
  static double[] run(NodeClient node, int rounds) {
    Ed25519Key key = Ed25519Key.wellKnown(java.util.UUID.randomUUID().toString());
    node.call(
        "faucet_fund",
        Json.object().put("address", key.address().toString()).put("amount", Octas.PER_APT));
    int chainId = node.call("ledger_getInfo").get("chain_id").asInt();
    double[] millis = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      Payload payload = Payload.of(Calls.transfer(Address.of(0x1000L + round)));
      SignedTransaction transfer =
          new RawTransaction(
                  key.address(),
                  0,
                  payload,
                  10_000,
                  Executor.MIN_GAS_PRICE,
                  Instant.now().getEpochSecond() + 600,
                  chainId)
              .sign(key);
      long start = System.nanoTime();
      JsonNode id = node.call("dev_snapshot");
      node.call("tx_submitAndWait", Json.object().put("signed", transfer.toBytes().toString()));
      node.call("dev_revert", Json.object().set("id", id));
      millis[round] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    return millis;
  }
}
