/**
 * What the indexer stores: the keys that are extracted from each transaction, and the database that
 * holds them in step with the ledger.
 */
package dev.treadmill.indexer.keys;
