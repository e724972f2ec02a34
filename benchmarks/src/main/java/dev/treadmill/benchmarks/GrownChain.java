package dev.treadmill.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.Chain;
import dev.treadmill.consensus.DefaultChain;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.DerivedAccounts;
import dev.treadmill.indexer.Indexer;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.rpc.graphql.Engine;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A chain with a few tokens, buried under any number of transfers and empty blocks. Only the first
 * of each is executed. The rest are copies of its output, which costs far less and is all the same
 * to the indexer.
 */
final class GrownChain implements AutoCloseable {
  static final Ed25519Key SENDER = DerivedAccounts.DEFAULT.keys().get(0);
  static final Address RECEIVER = Address.of(0xb0b);
  static final String COLLECTION = "Hats";

  private static final int BLOCK = 1000;

  private final Ledger ledger;
  private final Chain chain;
  private final Indexer indexer;
  private final CommittedTransaction transfer;
  private final ExecutedTransaction opening;
  private long sent;

  GrownChain(Database stored, Database index) {
    DefaultChain.writeTo(stored);
    ledger = new Ledger(stored);
    chain =
        Chain.start(ledger, new Executor(line -> {}), Clock.systemUTC(), new MiningMode.Instant());
    indexer = Indexer.start(chain, () -> index);
    mintTokens();
    transfer =
        run(EntryFunction.of("0x1::aptos_account::transfer", RECEIVER::write, out -> out.u64(1)));
    CommittedTransaction metadata =
        ledger.latest().transaction(transfer.version() - 1).orElseThrow();
    opening = new ExecutedTransaction(metadata.transaction(), metadata.output());
    sent = ((SignedTransaction) transfer.transaction()).raw().sequenceNumber() + 1;
  }

  void addTransfers(int count) {
    SignedTransaction model = (SignedTransaction) transfer.transaction();
    RawTransaction raw = model.raw();
    for (int left = count; left > 0; left -= BLOCK) {
      List<ExecutedTransaction> block = new ArrayList<>(List.of(opening));
      for (int i = 0; i < Math.min(left, BLOCK); i++) {
        RawTransaction next =
            new RawTransaction(
                raw.sender(),
                sent++,
                raw.payload(),
                raw.maxGasAmount(),
                raw.gasUnitPrice(),
                raw.expirationSeconds(),
                chain.id().value());
        block.add(
            new ExecutedTransaction(
                new SignedTransaction(next, model.authenticator()), transfer.output()));
      }
      append(block);
      indexer.view(); // While the block is still in memory.
    }
  }

  void addEmptyBlocks(int count) {
    for (int i = 0; i < count; i++) {
      append(List.of(opening));
    }
  }

  long version() {
    return ledger.latest().version();
  }

  /** Answers a query, and returns how many reads that took. */
  long ask(String query) {
    IndexView view = indexer.view();
    JsonNode reply = Engine.run("{" + query + "}", view, chain.modules());
    if (reply.has("errors")) {
      throw new IllegalStateException(query + " failed: " + reply);
    }
    return view.reads();
  }

  @Override
  public void close() {
    indexer.close();
    chain.close();
    ledger.close();
  }

  private void mintTokens() {
    Consumer<BcsWriter> name = out -> out.string(COLLECTION);
    Consumer<BcsWriter> none = out -> out.uleb128(0);
    Consumer<BcsWriter> nine = out -> out.u64(9);
    Consumer<BcsWriter> fixed = out -> out.bytes(new byte[5]);
    Consumer<BcsWriter> no = out -> out.bool(false);
    run(
        EntryFunction.of(
            "0x4::aptos_token::create_collection",
            name,
            nine,
            name,
            name,
            no,
            no,
            no,
            no,
            no,
            no,
            no,
            no,
            no,
            nine,
            nine));
    run(EntryFunction.of("0x4::aptos_token::mint", name, name, name, name, none, none, none));
    run(EntryFunction.of("0x3::token::create_collection_script", name, name, name, nine, fixed));
    run(
        EntryFunction.of(
            "0x3::token::create_token_script",
            name,
            name,
            name,
            nine,
            nine,
            name,
            RECEIVER::write,
            nine,
            nine,
            fixed,
            none,
            none,
            none));
  }

  private CommittedTransaction run(EntryFunction call) {
    CommittedTransaction committed =
        chain.submitAs(SENDER.address(), SENDER, call).join().committed().join();
    if (!committed.info().status().isSuccess()) {
      throw new IllegalStateException(committed.info().status().describe());
    }
    return committed;
  }

  private void append(List<ExecutedTransaction> block) {
    BlockHeader head = ledger.latest().head();
    ledger.append(head.id(), head.timestampMicros() + 1, block, SENDER);
  }
}
