package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.crypto.Ed25519;
import dev.treadmill.types.crypto.MultiEd25519;
import java.util.List;

/** The natives of {@code ed25519} and {@code multi_ed25519}. */
final class Ed25519Natives {
  private static final Price BASE = Price.framework("signature.base");
  private static final Price READ_KEY = Price.framework("signature.per_pubkey_deserialize");
  private static final Price CHECK_ORDER =
      Price.framework("signature.per_pubkey_small_order_check");
  private static final Price READ_SIGNATURE = Price.framework("signature.per_sig_deserialize");
  private static final Price VERIFY = Price.framework("signature.per_sig_strict_verify");
  private static final Price HASH = Price.framework("signature.per_msg_hashing_base");
  private static final Price HASH_PER_BYTE = Price.framework("signature.per_msg_byte_hashing");

  private Ed25519Natives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("ed25519", "public_key_validate_internal", Ed25519Natives::validate)
        .add("ed25519", "signature_verify_strict_internal", Ed25519Natives::verify)
        .add("multi_ed25519", "public_key_validate_internal", Ed25519Natives::validateMembers)
        .add("multi_ed25519", "public_key_validate_v2_internal", Ed25519Natives::validateMulti)
        .add("multi_ed25519", "signature_verify_strict_internal", Ed25519Natives::verifyMulti);
  }

  private static List<Value> validate(NativeContext context, Arguments arguments) {
    BASE.charge(context);
    return answer(isValidKey(context, arguments.bytes(0)));
  }

  private static List<Value> verify(NativeContext context, Arguments arguments) {
    chargeVerification(context, 1, 1, arguments.value(2));
    return answer(Ed25519.verify(arguments.bytes(1), arguments.bytes(2), arguments.bytes(0)));
  }

  /** The first version of the check, which does not look at the threshold. */
  private static List<Value> validateMembers(NativeContext context, Arguments arguments) {
    BASE.charge(context);
    byte[] key = arguments.bytes(0);
    int count = key.length / Ed25519.PUBLIC_KEY_LENGTH;
    return answer(count <= MultiEd25519.MAX_KEYS && hasValidMembers(context, key));
  }

  private static List<Value> validateMulti(NativeContext context, Arguments arguments) {
    BASE.charge(context);
    byte[] key = arguments.bytes(0);
    return answer(MultiEd25519.isWellFormedKey(key) && hasValidMembers(context, key));
  }

  private static List<Value> verifyMulti(NativeContext context, Arguments arguments) {
    long signatures = arguments.value(0).length() / Ed25519.SIGNATURE_LENGTH;
    long keys = arguments.value(1).length() / Ed25519.PUBLIC_KEY_LENGTH;
    chargeVerification(context, keys, signatures, arguments.value(2));
    return answer(MultiEd25519.verify(arguments.bytes(1), arguments.bytes(2), arguments.bytes(0)));
  }

  private static boolean hasValidMembers(NativeContext context, byte[] key) {
    return MultiEd25519.keys(key).stream().allMatch(member -> isValidKey(context, member.unwrap()));
  }

  private static boolean isValidKey(NativeContext context, byte[] key) {
    READ_KEY.charge(context);
    CHECK_ORDER.charge(context);
    return Ed25519.isValidPublicKey(key);
  }

  private static void chargeVerification(
      NativeContext context, long keys, long signatures, Value message) {
    BASE.charge(context);
    READ_KEY.charge(context, keys);
    READ_SIGNATURE.charge(context, signatures);
    VERIFY.charge(context, signatures);
    HASH.charge(context, signatures);
    HASH_PER_BYTE.charge(context, signatures * message.length());
  }

  private static List<Value> answer(boolean value) {
    return List.of(Value.bool(value));
  }
}
