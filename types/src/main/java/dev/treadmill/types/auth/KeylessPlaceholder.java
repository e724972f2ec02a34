package dev.treadmill.types.auth;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.Arrays;

/**
 * The keyless signature with a proof of zeros that SDKs put in a simulation. They give one for each
 * keyless key of a multi-key account, even where other keys will sign. It never verifies.
 */
public record KeylessPlaceholder(Bytes content) implements AnySignature {
  static final int VARIANT = 3;

  /** The variants for a zero-knowledge certificate and for Groth16, and then the proof's points. */
  private static final int ZEROS = 2 + 32 + 64 + 32;

  /** Refuses any keyless signature that could be a real one. */
  static KeylessPlaceholder readContent(BcsReader in) {
    int start = in.position();
    if (in.remaining() < ZEROS || !Arrays.equals(in.fixed(ZEROS), new byte[ZEROS])) {
      throw new StatusException(
          StatusCode.FEATURE_UNDER_GATING,
          "Keyless accounts are not supported. Sign with a key or a passkey.");
    }
    in.u64(); // How far ahead the ephemeral key may expire.
    in.optional(BcsReader::string); // A claim that is revealed.
    in.optional(BcsReader::string); // The audience, if it is overridden.
    in.optional(KeylessPlaceholder::ed25519); // The prover's signature.
    in.string(); // The token's header.
    in.u64(); // When the ephemeral key expires.
    ed25519(in); // That key.
    ed25519(in); // Its signature.
    return new KeylessPlaceholder(Bytes.wrap(in.since(start)));
  }

  @Override
  public boolean verify(AnyPublicKey key, byte[] message) {
    return false;
  }

  @Override
  public void write(BcsWriter out) {
    out.uleb128(VARIANT).fixed(content.unwrap());
  }

  private static Bytes ed25519(BcsReader in) {
    in.onlyVariant("kind of ephemeral key in a simulation");
    return in.bytes();
  }
}
