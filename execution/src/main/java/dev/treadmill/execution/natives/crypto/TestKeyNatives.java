package dev.treadmill.execution.natives.crypto;

import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.MultiEd25519;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.List;

/**
 * The test-only natives of {@code ed25519} and {@code multi_ed25519}. A multi-key's secret is laid
 * out like its public key: the members, then the threshold.
 */
final class TestKeyNatives {
  private static final int SECRET_BYTES = 32;

  private TestKeyNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("ed25519", "generate_keys_internal", TestKeyNatives::generate)
        .add("ed25519", "sign_internal", TestKeyNatives::sign)
        .add("multi_ed25519", "generate_keys_internal", TestKeyNatives::generateMulti)
        .add("multi_ed25519", "sign_internal", TestKeyNatives::signMulti);
  }

  private static List<Value> generate(NativeContext context, Arguments arguments) {
    byte[] secret = newSecret();
    return List.of(Value.bytes(secret), Value.bytes(new Ed25519Key(secret).publicKey().toArray()));
  }

  private static List<Value> sign(NativeContext context, Arguments arguments) {
    Bytes signature = new Ed25519Key(arguments.bytes(0)).sign(arguments.bytes(1));
    return List.of(Value.bytes(signature.toArray()));
  }

  private static List<Value> generateMulti(NativeContext context, Arguments arguments) {
    ByteArrayOutputStream secrets = new ByteArrayOutputStream();
    ByteArrayOutputStream keys = new ByteArrayOutputStream();
    for (int member = 0; member < arguments.u8(1); member++) {
      byte[] secret = newSecret();
      secrets.writeBytes(secret);
      keys.writeBytes(new Ed25519Key(secret).publicKey().unwrap());
    }
    secrets.write(arguments.u8(0));
    keys.write(arguments.u8(0));
    return List.of(Value.bytes(secrets.toByteArray()), Value.bytes(keys.toByteArray()));
  }

  private static List<Value> signMulti(NativeContext context, Arguments arguments) {
    byte[] secret = arguments.bytes(0);
    int threshold = MultiEd25519.threshold(secret);
    ByteBuffer signature =
        ByteBuffer.allocate(threshold * Ed25519.SIGNATURE_LENGTH + MultiEd25519.BITMAP_LENGTH);
    for (Bytes member : MultiEd25519.keys(secret).subList(0, threshold)) {
      signature.put(new Ed25519Key(member.unwrap()).sign(arguments.bytes(1)).unwrap());
    }
    int firstMembers = -1 << (Integer.SIZE - threshold);
    return List.of(Value.bytes(signature.putInt(firstMembers).array()));
  }

  private static byte[] newSecret() {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    return secret;
  }
}
