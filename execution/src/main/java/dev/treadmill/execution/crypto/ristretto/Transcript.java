package dev.treadmill.execution.crypto.ristretto;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.treadmill.execution.crypto.field.LittleEndian;
import dev.treadmill.execution.crypto.field.Residue;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bouncycastle.crypto.digests.KeccakDigest;

/** A Merlin transcript, which draws challenges from all that was said before, by STROBE-128. */
final class Transcript {
  private static final int RATE = 166;

  // STROBE's flags for the three operations that Merlin uses.
  private static final int METADATA = 0x12;
  private static final int DATA = 0x02;
  private static final int CHALLENGE = 0x07;

  private final Keccak keccak = new Keccak();
  private final byte[] state = new byte[200];
  private int position;

  /** One past where the running operation began, or zero if that was in an earlier block. */
  private int operationStart;

  Transcript(byte[] domain) {
    ByteBuffer.wrap(state)
        .put(new byte[] {1, (byte) (RATE + 2), 1, 0, 1, 96})
        .put("STROBEv1.0.2".getBytes(US_ASCII));
    keccak.permute(state);
    begin(METADATA);
    absorb("Merlin v1.0".getBytes(US_ASCII));
    append("dom-sep", domain);
  }

  Transcript append(String label, byte[] message) {
    announce(label, message.length);
    begin(DATA);
    absorb(message);
    return this;
  }

  Transcript append(String label, long number) {
    return append(label, LittleEndian.write(BigInteger.valueOf(number), Long.BYTES));
  }

  Transcript beginProtocol(String name) {
    return append("dom-sep", name.getBytes(US_ASCII));
  }

  Residue challenge(String label) {
    return Ristretto.reduce(challenge(label, 2 * Ristretto.BYTES));
  }

  byte[] challenge(String label, int length) {
    announce(label, length);
    begin(CHALLENGE);
    if (position != 0) {
      endBlock();
    }
    byte[] drawn = new byte[length];
    for (int i = 0; i < length; i++) {
      drawn[i] = state[position];
      // Absorbing a byte of the state clears it.
      absorb(drawn[i]);
    }
    return drawn;
  }

  private void announce(String label, int length) {
    begin(METADATA);
    absorb(label.getBytes(US_ASCII));
    absorb(LittleEndian.write(BigInteger.valueOf(length), Integer.BYTES));
  }

  private void begin(int flags) {
    int previous = operationStart;
    operationStart = position + 1;
    absorb((byte) previous, (byte) flags);
  }

  private void absorb(byte... bytes) {
    for (byte each : bytes) {
      state[position++] ^= each;
      if (position == RATE) {
        endBlock();
      }
    }
  }

  private void endBlock() {
    state[position] ^= (byte) operationStart;
    state[position + 1] ^= 0x04;
    state[RATE + 1] ^= (byte) 0x80;
    keccak.permute(state);
    position = 0;
    operationStart = 0;
  }

  /**
   * The library keeps the permutation private, but absorbing a block of zeros does nothing else.
   */
  private static final class Keccak extends KeccakDigest {
    void permute(byte[] bytes) {
      ByteBuffer lanes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      lanes.asLongBuffer().get(state);
      absorb(new byte[getByteLength()], 0, getByteLength());
      lanes.asLongBuffer().put(state);
    }
  }
}
