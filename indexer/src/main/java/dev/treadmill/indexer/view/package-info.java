/** The keys and the ledger read together at one version, within a request's budget of reads. */
package dev.treadmill.indexer.view;
