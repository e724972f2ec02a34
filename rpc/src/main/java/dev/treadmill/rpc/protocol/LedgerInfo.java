package dev.treadmill.rpc.protocol;

import dev.treadmill.types.transaction.ChainId;

/**
 * Where the ledger stands.
 *
 * @param timestampMicros the chain's present time and not its last block's, which on an idle devnet
 *     may be hours old while clients take it for now
 */
public record LedgerInfo(
    ChainId chainId,
    long epoch,
    long version,
    long oldestVersion,
    long height,
    long oldestHeight,
    long timestampMicros) {}
