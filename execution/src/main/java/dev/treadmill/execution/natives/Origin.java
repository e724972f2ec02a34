package dev.treadmill.execution.natives;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.Script;
import dev.treadmill.types.transaction.SignedTransaction;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What Move can learn about the transaction it runs in, with the counters that keep the addresses
 * and numbers made there unique. All sessions of one transaction share one.
 */
public final class Origin {
  private static final Hash.Domain SESSION = new Hash.Domain("SessionId");

  // Aptos's numbers for the kinds of session.
  private static final int SEQUENCED = 0;
  private static final int BLOCK = 1;
  private static final int GENESIS = 2;
  private static final int VOID = 5;
  private static final int ORDERLESS = 8;

  private final Supplier<Bytes> makeId;
  private final Bytes scriptHash;
  private final @Nullable SignedTransaction transaction;
  private final int position;
  private @Nullable Bytes id;
  private boolean unbiasable;
  private long uniqueAddresses;
  private int tables;
  private long randomDraws;
  private int counterReads;

  private Origin(
      Supplier<Bytes> makeId,
      Bytes scriptHash,
      @Nullable SignedTransaction transaction,
      int position) {
    this.scriptHash = scriptHash;
    this.makeId = makeId;
    this.transaction = transaction;
    this.position = position;
  }

  /** {@code position} is the transaction's place in its block. */
  public static Origin of(SignedTransaction transaction, int position) {
    Bytes scriptHash = Bytes.wrap(scriptHash(transaction));
    return new Origin(
        () -> idOf(session(transaction.raw()).bytes(scriptHash)),
        scriptHash,
        transaction,
        position);
  }

  public static Origin ofBlock(Hash blockId) {
    return system(new BcsWriter().uleb128(BLOCK).bytes(blockId.toArray()));
  }

  /** For writes that nobody signed, such as genesis. No two may have the same version. */
  public static Origin ofDirect(long version) {
    return system(new BcsWriter().uleb128(GENESIS).u64(version));
  }

  /** For calls whose effects are thrown away. */
  public static Origin none() {
    return system(new BcsWriter().uleb128(VOID));
  }

  /** As in Aptos's unit tests, both hashes are the byte 1 and randomness may be drawn anywhere. */
  public static Origin ofUnitTest() {
    Origin origin = new Origin(() -> Bytes.fromHex("01"), Bytes.fromHex("01"), null, 0);
    origin.allowRandomness();
    return origin;
  }

  /** An origin that goes on from where this one stands, and leaves it there. */
  public Origin copy() {
    Origin copy = new Origin(makeId, scriptHash, transaction, position);
    copy.id = id;
    copy.unbiasable = unbiasable;
    copy.rewindTo(this);
    return copy;
  }

  /** Takes back what was counted since {@code earlier} was {@link #copy copied}. */
  public void rewindTo(Origin earlier) {
    uniqueAddresses = earlier.uniqueAddresses;
    tables = earlier.tables;
    randomDraws = earlier.randomDraws;
    counterReads = earlier.counterReads;
  }

  /** Called when no other code can see a draw and abort on a bad one. */
  public void allowRandomness() {
    unbiasable = true;
  }

  /** Made on first use, which most transactions never come to. */
  Bytes id() {
    if (id == null) {
      id = makeId.get();
    }
    return id;
  }

  Optional<SignedTransaction> transaction() {
    return Optional.ofNullable(transaction);
  }

  byte[] scriptHash() {
    return scriptHash.toArray();
  }

  int position() {
    return position;
  }

  boolean isUnbiasable() {
    return unbiasable;
  }

  Address nextUniqueAddress() {
    return Scheme.UNIQUE_ADDRESS.derive(
        id().toArray(), new BcsWriter().u64(++uniqueAddresses).toArray());
  }

  Address nextTableHandle() {
    return Address.fromBytes(
        Hash.sha3(id().toArray(), ByteBuffer.allocate(4).putInt(tables++).array()).toArray());
  }

  long nextRandomDraw() {
    return randomDraws++;
  }

  int nextCounterRead() {
    return ++counterReads;
  }

  private static Origin system(BcsWriter session) {
    return new Origin(() -> idOf(session), Bytes.EMPTY, null, 0);
  }

  private static BcsWriter session(RawTransaction raw) {
    BcsWriter out =
        new BcsWriter().uleb128(raw.isOrderless() ? ORDERLESS : SEQUENCED).put(raw.sender()::write);
    return raw.isOrderless()
        ? out.u64(raw.payload().nonce().orElseThrow()).u64(raw.expirationSeconds())
        : out.u64(raw.sequenceNumber());
  }

  private static Bytes idOf(BcsWriter session) {
    return Bytes.wrap(SESSION.hash(session.toArray()).toArray());
  }

  private static byte[] scriptHash(SignedTransaction transaction) {
    return transaction.raw().payload().executable().orElse(null) instanceof Script script
        ? Hash.sha3(script.code().unwrap()).toArray()
        : new byte[0];
  }
}
