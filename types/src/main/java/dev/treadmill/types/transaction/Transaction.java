package dev.treadmill.types.transaction;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;

/** An entry of the ledger. Each takes one version. */
public sealed interface Transaction
    permits SignedTransaction, Transaction.Direct, Transaction.BlockMetadata {
  Hash.Domain DOMAIN = new Hash.Domain("Transaction");

  /** Writes the variant's index and then its content. */
  void write(BcsWriter out);

  default Hash hash() {
    return DOMAIN.hash(BcsWriter.encode(this::write));
  }

  static Transaction read(BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case SignedTransaction.VARIANT -> SignedTransaction.read(in);
      case Direct.VARIANT -> new Direct(in.u64(), in.string());
      case BlockMetadata.VARIANT -> BlockMetadata.readContent(in);
      default -> throw in.error(variant + " is no kind of transaction");
    };
  }

  /**
   * Writes that nobody signed, such as genesis. Aptos repeats the write set inside the transaction;
   * here it stands in the output alone, and the version makes the hash unique.
   */
  record Direct(long version, String purpose) implements Transaction {
    public static final int VARIANT = 1;

    @Override
    public void write(BcsWriter out) {
      out.uleb128(VARIANT).u64(version).string(purpose);
    }
  }

  /** Opens a block, and tells Move its height and time. */
  record BlockMetadata(Hash id, long round, Address proposer, long timestampMicros)
      implements Transaction {
    /** With one validator for good, there is never another epoch. */
    public static final long EPOCH = 1;

    static final int VARIANT = 2;

    private static BlockMetadata readContent(BcsReader in) {
      Hash id = Hash.fromBytes(in.byteArray());
      in.u64(); // The epoch.
      long round = in.u64();
      Address proposer = Address.read(in);
      in.bytes(); // Votes for the previous block.
      in.list(BcsReader::u32); // Proposers who failed.
      return new BlockMetadata(id, round, proposer, in.u64());
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(VARIANT).bytes(id.toArray()).u64(EPOCH).u64(round).put(proposer::write);
      out.uleb128(0).uleb128(0).u64(timestampMicros);
    }
  }
}
