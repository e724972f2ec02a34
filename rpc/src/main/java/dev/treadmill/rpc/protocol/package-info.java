/** What every transport has in common: the errors, the limits, and where the ledger stands. */
package dev.treadmill.rpc.protocol;
