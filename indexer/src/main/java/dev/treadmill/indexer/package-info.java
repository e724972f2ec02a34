/**
 * Tables derived from committed transactions. {@link dev.treadmill.indexer.Indexer} follows a chain
 * and hands out views of it. Each package depends only on those before it: {@code layouts}, {@code
 * keys}, {@code view}, {@code schema}, {@code tables}.
 */
package dev.treadmill.indexer;
