package dev.treadmill.types;

import static java.lang.Long.rotateLeft;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * SHA3-256, as FIPS 202 defines it. A transfer takes dozens of digests, and under the JVM's first
 * compiler these take two thirds of the time of Bouncy Castle's.
 */
final class Sha3 {
  private static final int LANES = 25;
  private static final int RATE_BYTES = 136;
  private static final long[] ROUND_CONSTANTS = roundConstants();

  private final long[] state = new long[LANES];
  private final long[] scratch = new long[LANES];
  private final byte[] block = new byte[RATE_BYTES];
  private final ByteBuffer lanes = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
  private int filled;

  /** Begins a digest, whatever became of the last. */
  Sha3 reset() {
    Arrays.fill(state, 0);
    filled = 0;
    return this;
  }

  Sha3 update(byte[] bytes) {
    return update(bytes, bytes.length);
  }

  Sha3 update(byte[] bytes, int length) {
    int read = 0;
    while (read < length) {
      int count = Math.min(RATE_BYTES - filled, length - read);
      System.arraycopy(bytes, read, block, filled, count);
      read += count;
      filled += count;
      if (filled == RATE_BYTES) {
        absorb();
      }
    }
    return this;
  }

  byte[] finish() {
    Arrays.fill(block, filled, RATE_BYTES, (byte) 0);
    block[filled] = 0x06;
    block[RATE_BYTES - 1] |= (byte) 0x80;
    absorb();
    for (int lane = 0; lane < Hash.LENGTH / Long.BYTES; lane++) {
      lanes.putLong(lane * Long.BYTES, state[lane]);
    }
    return Arrays.copyOf(block, Hash.LENGTH);
  }

  private void absorb() {
    for (int lane = 0; lane < RATE_BYTES / Long.BYTES; lane++) {
      state[lane] ^= lanes.getLong(lane * Long.BYTES);
    }
    filled = 0;
    for (int i = 0; i < ROUND_CONSTANTS.length; i += 2) {
      round(state, scratch, ROUND_CONSTANTS[i]);
      round(scratch, state, ROUND_CONSTANTS[i + 1]);
    }
  }

  /** Lane (x, y) is at {@code x + 5y}. A row at a time leaves few enough values for registers. */
  private static void round(long[] in, long[] out, long constant) {
    // Theta: what is added to each column.
    long parity4 = in[24] ^ in[19] ^ in[14] ^ in[9] ^ in[4];
    long parity3 = in[23] ^ in[18] ^ in[13] ^ in[8] ^ in[3];
    long parity2 = in[22] ^ in[17] ^ in[12] ^ in[7] ^ in[2];
    long parity1 = in[21] ^ in[16] ^ in[11] ^ in[6] ^ in[1];
    long parity0 = in[20] ^ in[15] ^ in[10] ^ in[5] ^ in[0];
    long x0 = parity4 ^ rotateLeft(parity1, 1);
    long x1 = parity0 ^ rotateLeft(parity2, 1);
    long x2 = parity1 ^ rotateLeft(parity3, 1);
    long x3 = parity2 ^ rotateLeft(parity4, 1);
    long x4 = parity3 ^ rotateLeft(parity0, 1);
    // Each paragraph makes a row: pi picks five lanes, rho rotates them, and chi mixes them.
    long a = in[0] ^ x0;
    long b = rotateLeft(in[6] ^ x1, 44);
    long c = rotateLeft(in[12] ^ x2, 43);
    long d = rotateLeft(in[18] ^ x3, 21);
    long e = rotateLeft(in[24] ^ x4, 14);
    out[0] = a ^ (~b & c) ^ constant;
    out[1] = b ^ (~c & d);
    out[2] = c ^ (~d & e);
    out[3] = d ^ (~e & a);
    out[4] = e ^ (~a & b);

    a = rotateLeft(in[3] ^ x3, 28);
    b = rotateLeft(in[9] ^ x4, 20);
    c = rotateLeft(in[10] ^ x0, 3);
    d = rotateLeft(in[16] ^ x1, 45);
    e = rotateLeft(in[22] ^ x2, 61);
    out[5] = a ^ (~b & c);
    out[6] = b ^ (~c & d);
    out[7] = c ^ (~d & e);
    out[8] = d ^ (~e & a);
    out[9] = e ^ (~a & b);

    a = rotateLeft(in[1] ^ x1, 1);
    b = rotateLeft(in[7] ^ x2, 6);
    c = rotateLeft(in[13] ^ x3, 25);
    d = rotateLeft(in[19] ^ x4, 8);
    e = rotateLeft(in[20] ^ x0, 18);
    out[10] = a ^ (~b & c);
    out[11] = b ^ (~c & d);
    out[12] = c ^ (~d & e);
    out[13] = d ^ (~e & a);
    out[14] = e ^ (~a & b);

    a = rotateLeft(in[4] ^ x4, 27);
    b = rotateLeft(in[5] ^ x0, 36);
    c = rotateLeft(in[11] ^ x1, 10);
    d = rotateLeft(in[17] ^ x2, 15);
    e = rotateLeft(in[23] ^ x3, 56);
    out[15] = a ^ (~b & c);
    out[16] = b ^ (~c & d);
    out[17] = c ^ (~d & e);
    out[18] = d ^ (~e & a);
    out[19] = e ^ (~a & b);

    a = rotateLeft(in[2] ^ x2, 62);
    b = rotateLeft(in[8] ^ x3, 55);
    c = rotateLeft(in[14] ^ x4, 39);
    d = rotateLeft(in[15] ^ x0, 41);
    e = rotateLeft(in[21] ^ x1, 2);
    out[20] = a ^ (~b & c);
    out[21] = b ^ (~c & d);
    out[22] = c ^ (~d & e);
    out[23] = d ^ (~e & a);
    out[24] = e ^ (~a & b);
  }

  /** Iota's constants, from the shift register that defines them. */
  private static long[] roundConstants() {
    long[] constants = new long[24];
    int register = 1;
    for (int round = 0; round < constants.length; round++) {
      for (int j = 0; j < 7; j++) {
        constants[round] |= (register & 1L) << ((1 << j) - 1);
        register = (register << 1) ^ (register < 0x80 ? 0 : 0x171);
      }
    }
    return constants;
  }
}
