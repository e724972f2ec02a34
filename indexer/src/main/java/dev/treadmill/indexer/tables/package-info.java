/** The Aptos indexer's tables, each defined by how its rows are read from a view. */
package dev.treadmill.indexer.tables;
