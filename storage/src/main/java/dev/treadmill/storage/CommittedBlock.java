package dev.treadmill.storage;

import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.CommittedTransaction;
import java.util.List;

/** A block with its transactions, as it was just written. */
public record CommittedBlock(Block block, List<CommittedTransaction> transactions) {}
