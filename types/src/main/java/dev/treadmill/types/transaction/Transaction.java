package dev.treadmill.types.transaction;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.HashForm;

/** An entry of the ledger. Each takes one version. */
public sealed interface Transaction
    permits SignedTransaction, Transaction.Direct, Transaction.BlockMetadata {
  Hash.Domain DOMAIN = new Hash.Domain("Transaction");

  /** Writes the stored form: the variant's index, and then its content. */
  void write(BcsWriter out);

  default Hash hash() {
    return DOMAIN.hash(BcsWriter.encode(this::write));
  }

  static Transaction read(BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case SignedTransaction.VARIANT -> SignedTransaction.read(in);
      case Direct.VARIANT -> new Direct(in.u64(), in.string());
      case BlockMetadata.VARIANT -> BlockMetadata.readContent(in, HashForm.PREFIXED);
      case BlockMetadata.STORED_BARE -> BlockMetadata.readContent(in, HashForm.BARE);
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
  record BlockMetadata(Hash id, long round, Address proposer, long timestampMicros, HashForm form)
      implements Transaction {
    /** With one validator for good, there is never another epoch. */
    public static final long EPOCH = 1;

    static final int VARIANT = 2;

    /**
     * Format 1 stored a prefixed id under Aptos's own index, so a bare one is stored under this.
     */
    private static final int STORED_BARE = 3;

    public BlockMetadata(Hash id, long round, Address proposer, long timestampMicros) {
      this(id, round, proposer, timestampMicros, HashForm.BARE);
    }

    private static BlockMetadata readContent(BcsReader in, HashForm form) {
      Hash id = form == HashForm.BARE ? Hash.read(in) : Hash.fromBytes(in.byteArray());
      in.u64(); // The epoch.
      long round = in.u64();
      Address proposer = Address.read(in);
      in.bytes(); // Votes for the previous block.
      in.list(BcsReader::u32); // Proposers who failed.
      return new BlockMetadata(id, round, proposer, in.u64(), form);
    }

    @Override
    public void write(BcsWriter out) {
      write(form == HashForm.BARE ? STORED_BARE : VARIANT, form, out);
    }

    /** Writes Aptos's encoding. */
    public void writeCanonical(BcsWriter out) {
      write(VARIANT, HashForm.BARE, out);
    }

    @Override
    public Hash hash() {
      return DOMAIN.hash(BcsWriter.encode(out -> write(VARIANT, form, out)));
    }

    private void write(int variant, HashForm idForm, BcsWriter out) {
      idForm.write(id, out.uleb128(variant));
      out.u64(EPOCH).u64(round).put(proposer::write);
      out.uleb128(0).uleb128(0).u64(timestampMicros);
    }
  }
}
