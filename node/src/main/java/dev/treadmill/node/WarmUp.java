package dev.treadmill.node;

import dev.treadmill.consensus.ChainReader;
import dev.treadmill.consensus.Intake;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.TransactionInput;
import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Hex;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;

/**
 * Takes transfers through all that the node does with one, and keeps nothing, so that the JVM has
 * compiled that path by the time of a user's first. They are simulated on the chain's state, and
 * stored in a ledger of their own.
 */
final class WarmUp {
  /** Past the count of calls at which the JVM compiles a method. */
  private static final int ROUNDS = 40;

  private final Api api;
  private final ChainReader chain;
  private final Intake intake;
  private final Ed25519Key key;

  private WarmUp(ChainReader chain, Intake intake, Api api, Ed25519Key key) {
    this.api = api;
    this.chain = chain;
    this.intake = intake;
    this.key = key;
  }

  /** Runs in the background. A fork is left alone, since it would spend its network's requests. */
  static void begin(ChainReader chain, Intake intake, Api api) {
    List<Ed25519Key> keys = api.node().accounts().get();
    if (!keys.isEmpty() && api.fork().isEmpty()) {
      Thread thread =
          new Thread(new WarmUp(chain, intake, api, keys.get(0))::run, "treadmill-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void run() {
    try (Ledger scratch = new Ledger(Database.inMemory())) {
      LedgerView ledger = chain.latest();
      String signed = Hex.encode(transfer(ledger).toBytes().unwrap());
      for (int round = 0; round < ROUNDS; round++) {
        SignedTransaction transaction = TransactionInput.fromBcs(Hex.decode(signed));
        transaction.verifySignatures(nobody -> false);
        TransactionOutput output = intake.simulate(chain.nextBlockState(ledger), transaction);
        if (!output.status().isSuccess()) {
          return;
        }
        CommittedBlock block =
            scratch.append(
                Hash.ZERO, round, List.of(new ExecutedTransaction(transaction, output)), key);
        Json.toBytes(api.json().committed(block.transactions().get(0)));
      }
    } catch (RuntimeException e) {
      // The chain was reverted, edited or closed meanwhile. It is only slower for that.
    }
  }

  private SignedTransaction transfer(LedgerView ledger) {
    return new RawTransaction(
            key.address(),
            FrameworkState.account(ledger.state(), key.address()).sequenceNumber(),
            Payload.of(
                EntryFunction.of(
                    "0x1::aptos_account::transfer", Address.ONE::write, out -> out.u64(1))),
            200_000,
            chain.gasPrice(),
            Long.MAX_VALUE >> 24,
            chain.id().value())
        .sign(key);
  }
}
