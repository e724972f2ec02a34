package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.crypto.field.Fq2;
import dev.treadmill.execution.crypto.field.Residue;
import dev.treadmill.execution.crypto.pairing.Bls12381;
import dev.treadmill.execution.crypto.pairing.Point;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;

/** The natives of {@code crypto_algebra} that lead from one structure into another. */
final class PairingNatives {
  private static final String MODULE = "crypto_algebra";
  private static final Price.Linear SHORTEN_TAG =
      Price.stdlib("hash.sha2_256.base").plus("per_byte");

  private static final long LENGTHS_DIFFER = 0x1_0002;

  private PairingNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add(MODULE, "pairing_internal", PairingNatives::pairOne)
        .add(MODULE, "multi_pairing_internal", PairingNatives::pairAll)
        .add(MODULE, "multi_scalar_mul_internal", PairingNatives::combine)
        .add(MODULE, "hash_to_internal", PairingNatives::hashToCurve)
        .add(MODULE, "upcast_internal", PairingNatives::upcast)
        .add(MODULE, "downcast_internal", PairingNatives::downcast);
  }

  private static List<Value> pairOne(NativeContext context, Arguments arguments) {
    Algebra algebra = Algebra.of(context).expect(context, 0, "G1", "G2", "Gt");
    algebra.price("pairing").charge(context);
    return pair(
        context,
        algebra,
        List.of(algebra.g1.get(context, arguments.value(0))),
        List.of(algebra.g2.get(context, arguments.value(1))));
  }

  private static List<Value> pairAll(NativeContext context, Arguments arguments) {
    Algebra algebra = Algebra.of(context).expect(context, 0, "G1", "G2", "Gt");
    checkLengths(context, arguments);
    algebra.price("multi_pairing_base").charge(context);
    algebra.price("multi_pairing_per_pair").charge(context, arguments.value(0).length());
    return pair(
        context,
        algebra,
        algebra.g1.getAll(context, arguments.value(0)),
        algebra.g2.getAll(context, arguments.value(1)));
  }

  private static List<Value> pair(
      NativeContext context, Algebra algebra, List<Point<Residue>> left, List<Point<Fq2>> right) {
    algebra.g1.price(context, Operation.NORMALIZE).charge(context, left.size());
    algebra.g2.price(context, Operation.NORMALIZE).charge(context, right.size());
    return List.of(algebra.gt.keep(context, algebra.curve.pair(left, right)));
  }

  private static List<Value> combine(NativeContext context, Arguments arguments) {
    Algebra algebra = Algebra.of(context).expect(context, 1, "Fr");
    if (!(Algebra.structure(context) instanceof CurveStructure<?> group)) {
      throw context.abort(Structure.NOT_IMPLEMENTED);
    }
    checkLengths(context, arguments);
    List<BigInteger> factors =
        algebra.fr.getAll(context, arguments.value(1)).stream().map(Residue::value).toList();
    return List.of(group.combine(context, arguments.value(0), factors));
  }

  /** Only BLS12-381's module has the markers of suites. */
  private static List<Value> hashToCurve(NativeContext context, Arguments arguments) {
    Algebra algebra = Algebra.of(context);
    String group = algebra.marker(context, 0);
    algebra.expect(context, 1, "Hash" + group + "XmdSha256SswuRo");
    byte[] tag = arguments.bytes(0);
    byte[] message = arguments.bytes(1);
    String suite =
        "algebra.ark_h2c_bls12381" + group.toLowerCase(Locale.ROOT) + "_xmd_sha256_sswu_";
    Price.framework(suite + "base").charge(context);
    Price.framework(suite + "per_msg_byte").charge(context, message.length);
    if (tag.length > Bls12381.MAX_TAG_BYTES) {
      SHORTEN_TAG.charge(context, (long) Bls12381.LONG_TAG_PREFIX.length() + tag.length);
    }
    return List.of(
        group.equals("G1")
            ? algebra.g1.keep(context, Bls12381.hashToG1(tag, message))
            : algebra.g2.keep(context, Bls12381.hashToG2(tag, message)));
  }

  private static List<Value> upcast(NativeContext context, Arguments arguments) {
    Algebra.of(context).expect(context, 0, "Gt", "Fq12");
    return List.of(arguments.value(0));
  }

  private static List<Value> downcast(NativeContext context, Arguments arguments) {
    TargetStructure target = Algebra.of(context).expect(context, 0, "Fq12", "Gt").gt;
    Value handle = arguments.value(0);
    return List.of(Value.bool(target.contains(context, target.get(context, handle))), handle);
  }

  private static void checkLengths(NativeContext context, Arguments arguments) {
    if (arguments.value(0).length() != arguments.value(1).length()) {
      throw context.abort(LENGTHS_DIFFER);
    }
  }
}
