package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.crypto.field.FieldElement;
import dev.treadmill.execution.crypto.field.Fq2;
import dev.treadmill.execution.crypto.field.Residue;
import dev.treadmill.execution.crypto.pairing.Bls12381;
import dev.treadmill.execution.crypto.pairing.BlsSignatures;
import dev.treadmill.execution.crypto.pairing.Group;
import dev.treadmill.execution.crypto.pairing.Point;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.bouncycastle.util.BigIntegers;

/** The natives of {@code bls12381}. What does not decode is refused with {@code false}. */
final class Bls12381Natives {
  private static final String MODULE = "bls12381";

  private static final Price BASE = Price.framework("bls12381.base");
  private static final Price VERIFY = Price.framework("bls12381.per_sig_verify");
  private static final Price VERIFY_POSSESSION = Price.framework("bls12381.per_pop_verify");
  private static final Price PAIRING = Price.framework("bls12381.per_pairing");
  private static final Price.Linear HASH =
      Price.framework("bls12381.per_msg_hashing").plus("per_byte_hashing");

  /** Aptos has a price for checking a key's group, but charges that of reading the key again. */
  private static final Kind<Residue> KEYS =
      new Kind<>(
          BlsSignatures.KEYS,
          Price.framework("bls12381.per_pubkey_deserialize"),
          Price.framework("bls12381.per_pubkey_deserialize"),
          Price.framework("bls12381.per_pubkey_aggregate"));

  private static final Kind<Fq2> SIGNATURES =
      new Kind<>(
          BlsSignatures.SIGNATURES,
          Price.framework("bls12381.per_sig_deserialize"),
          Price.framework("bls12381.per_sig_subgroup_check"),
          Price.framework("bls12381.per_sig_aggregate"));

  private static final int SECRET_BYTES = 32;

  /** Keys or signatures, with the prices of working on them. */
  private record Kind<F extends FieldElement<F>>(
      Group<F> group, Price reading, Price checking, Price adding) {
    Optional<Point<F>> read(NativeContext context, Value bytes) {
      reading.charge(context);
      return BlsSignatures.read(group, bytes.asBytes());
    }

    /** Reads a vector of structs that wrap bytes, as far as the first that is no point. */
    Optional<List<Point<F>>> readAll(NativeContext context, Value wrappers) {
      List<Point<F>> points = new ArrayList<>();
      for (Value wrapper : wrappers.elements()) {
        Optional<Point<F>> point = read(context, wrapper.field(0));
        if (point.isEmpty()) {
          return Optional.empty();
        }
        points.add(point.get());
      }
      return Optional.of(points);
    }

    boolean isValid(NativeContext context, Point<F> point) {
      checking.charge(context);
      return BlsSignatures.isValid(group, point);
    }

    boolean validate(NativeContext context, Arguments arguments) {
      return read(context, arguments.value(0)).filter(point -> isValid(context, point)).isPresent();
    }

    List<Value> aggregate(NativeContext context, Arguments arguments) {
      BASE.charge(context);
      List<Point<F>> points = readAll(context, arguments.value(0)).orElse(List.of());
      adding.charge(context, points.size());
      return List.of(
          points.stream().reduce(Point::add).map(this::write).orElse(Value.bytes(new byte[0])),
          Value.bool(!points.isEmpty()));
    }

    Value write(Point<F> point) {
      return Value.bytes(group.encode(point, true));
    }
  }

  private Bls12381Natives() {}

  static void register(NativeRegistry.Builder natives) {
    NativeFunction verifyTrusted = test((context, arguments) -> verify(context, arguments, false));
    natives
        .add(MODULE, "aggregate_pubkeys_internal", KEYS::aggregate)
        .add(MODULE, "aggregate_signatures_internal", SIGNATURES::aggregate)
        .add(MODULE, "validate_pubkey_internal", test(KEYS::validate))
        .add(MODULE, "signature_subgroup_check_internal", test(SIGNATURES::validate))
        .add(MODULE, "verify_multisignature_internal", verifyTrusted)
        .add(MODULE, "verify_signature_share_internal", verifyTrusted)
        .add(
            MODULE,
            "verify_normal_signature_internal",
            test((context, arguments) -> verify(context, arguments, true)))
        .add(MODULE, "verify_aggregate_signature_internal", test(Bls12381Natives::verifyAggregate))
        .add(
            MODULE, "verify_proof_of_possession_internal", test(Bls12381Natives::verifyPossession));
  }

  static void registerTestOnly(NativeRegistry.Builder natives) {
    natives
        .add(MODULE, "generate_keys_internal", Bls12381Natives::generateKeys)
        .add(
            MODULE,
            "sign_internal",
            (context, arguments) ->
                List.of(
                    SIGNATURES.write(BlsSignatures.sign(secret(arguments), arguments.bytes(1)))))
        .add(
            MODULE,
            "generate_proof_of_possession_internal",
            (context, arguments) ->
                List.of(SIGNATURES.write(BlsSignatures.provePossession(secret(arguments)))));
  }

  private static NativeFunction test(BiPredicate<NativeContext, Arguments> holds) {
    return (context, arguments) -> {
      BASE.charge(context);
      return List.of(Value.bool(holds.test(context, arguments)));
    };
  }

  private static boolean verify(NativeContext context, Arguments arguments, boolean checkKey) {
    Optional<Point<Residue>> key =
        KEYS.read(context, arguments.value(1))
            .filter(point -> !checkKey || KEYS.isValid(context, point));
    Optional<Point<Fq2>> signature =
        key.flatMap(unused -> SIGNATURES.read(context, arguments.value(0)));
    if (signature.isEmpty()) {
      return false;
    }
    VERIFY.charge(context);
    HASH.charge(context, arguments.value(2).length());
    return BlsSignatures.verify(
        signature.get(), List.of(key.orElseThrow()), List.of(arguments.bytes(2)));
  }

  private static boolean verifyAggregate(NativeContext context, Arguments arguments) {
    List<byte[]> messages = arguments.value(2).elements().stream().map(Value::asBytes).toList();
    if (messages.size() != arguments.value(1).length()) {
      return false;
    }
    Optional<List<Point<Residue>>> keys = KEYS.readAll(context, arguments.value(1));
    Optional<Point<Fq2>> signature =
        keys.flatMap(unused -> SIGNATURES.read(context, arguments.value(0)));
    if (signature.isEmpty()) {
      return false;
    }
    PAIRING.charge(context, messages.size() + 1L);
    messages.forEach(message -> HASH.charge(context, message.length));
    return BlsSignatures.verify(signature.get(), keys.orElseThrow(), messages);
  }

  private static boolean verifyPossession(NativeContext context, Arguments arguments) {
    Optional<Point<Residue>> key = KEYS.read(context, arguments.value(0));
    Optional<Point<Fq2>> proof =
        key.flatMap(unused -> SIGNATURES.read(context, arguments.value(1)));
    if (proof.isEmpty()) {
      return false;
    }
    VERIFY_POSSESSION.charge(context);
    return BlsSignatures.verifyPossession(proof.get(), key.orElseThrow());
  }

  private static List<Value> generateKeys(NativeContext context, Arguments arguments) {
    BigInteger secret = Bls12381.CURVE.fr().random(new SecureRandom()).value();
    return List.of(
        Value.bytes(BigIntegers.asUnsignedByteArray(SECRET_BYTES, secret)),
        KEYS.write(BlsSignatures.publicKey(secret)));
  }

  private static BigInteger secret(Arguments arguments) {
    return new BigInteger(1, arguments.bytes(0));
  }
}
