package dev.treadmill.types.ledger;

import dev.treadmill.types.Hash;
import java.util.List;

/** Shows that a transaction stands at a version. The siblings run from the leaf to the root. */
public record AccumulatorProof(List<Hash> siblings) {
  public AccumulatorProof {
    siblings = List.copyOf(siblings);
  }

  public boolean verify(Hash root, long version, Hash transactionInfoHash) {
    Hash hash = transactionInfoHash;
    long index = version;
    for (Hash sibling : siblings) {
      hash =
          (index & 1) == 0
              ? Accumulator.TRANSACTIONS.hash(hash, sibling)
              : Accumulator.TRANSACTIONS.hash(sibling, hash);
      index >>>= 1;
    }
    return index == 0 && hash.equals(root);
  }
}
