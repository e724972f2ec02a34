package dev.treadmill.types.ledger;

import dev.treadmill.types.transaction.Transaction;

/** A transaction that has run, and waits for its block to be committed. */
public record ExecutedTransaction(Transaction transaction, TransactionOutput output) {}
