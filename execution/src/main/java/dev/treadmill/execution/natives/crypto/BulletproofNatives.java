package dev.treadmill.execution.natives.crypto;

import cafe.cryptography.curve25519.RistrettoElement;
import dev.treadmill.execution.crypto.field.Residue;
import dev.treadmill.execution.crypto.ristretto.RangeProof;
import dev.treadmill.execution.crypto.ristretto.RangeProver;
import dev.treadmill.execution.crypto.ristretto.RangeStatement;
import dev.treadmill.execution.crypto.ristretto.Ristretto;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.Bytes;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The natives of {@code ristretto255_bulletproofs}. A single value is a batch of one. */
final class BulletproofNatives {
  private static final String MODULE = "ristretto255_bulletproofs";

  private static final Price.Linear READ =
      Price.framework("bulletproofs.base").plus("per_byte_rangeproof_deserialize");
  private static final Price PER_BIT = Price.framework("bulletproofs.per_bit_rangeproof_verify");

  private static final long MALFORMED_PROOF = 0x1_0001;
  private static final long VALUE_OUTSIDE_RANGE = 0x1_0002;
  private static final long UNSUPPORTED_RANGE = 0x1_0003;
  private static final long UNSUPPORTED_BATCH = 0x1_0004;
  private static final long LENGTHS_DIFFER = 0x1_0005;

  private static final Set<Long> RANGES = Set.of(8L, 16L, 32L, 64L);
  private static final Set<Integer> BATCHES = Set.of(1, 2, 4, 8, 16);

  private BulletproofNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add(MODULE, "verify_range_proof_internal", BulletproofNatives::verifyOne)
        .add(MODULE, "verify_batch_range_proof_internal", BulletproofNatives::verifyBatch);
  }

  static void registerTestOnly(NativeRegistry.Builder natives) {
    natives
        .add(MODULE, "prove_range_internal", BulletproofNatives::proveOne)
        .add(MODULE, "prove_batch_range_internal", BulletproofNatives::proveBatch);
  }

  private static List<Value> verifyOne(NativeContext context, Arguments arguments) {
    RangeStatement statement = claimed(context, arguments, List.of(arguments.value(0)));
    READ.charge(context, arguments.value(3).length());
    RangeProof proof = proof(context, arguments);
    PER_BIT.charge(context, statement.bits());
    return List.of(Value.bool(proof.proves(statement)));
  }

  private static List<Value> verifyBatch(NativeContext context, Arguments arguments) {
    RangeStatement statement = claimed(context, arguments, arguments.value(0).elements());
    int batch = statement.commitments().size();
    Price.framework("bulletproofs.verify.base_batch_" + batch + "_bits_" + statement.bits())
        .charge(context);
    return List.of(Value.bool(proof(context, arguments).proves(statement)));
  }

  /** The arguments are commitments, the two bases, the proof, the bits and the domain. */
  private static RangeStatement claimed(
      NativeContext context, Arguments arguments, List<Value> commitments) {
    checkShape(context, arguments.u64(4), commitments.size());
    return new RangeStatement(
        commitments.stream().map(each -> Bytes.wrap(each.asBytes())).toList(),
        Points.byStruct(context, arguments.value(1)),
        Points.byStruct(context, arguments.value(2)),
        (int) arguments.u64(4),
        Bytes.wrap(arguments.bytes(5)));
  }

  private static RangeProof proof(NativeContext context, Arguments arguments) {
    return RangeProof.read(arguments.bytes(3)).orElseThrow(() -> context.abort(MALFORMED_PROOF));
  }

  private static List<Value> proveOne(NativeContext context, Arguments arguments) {
    List<Value> batch =
        prove(context, arguments, List.of(arguments.value(0)), List.of(arguments.value(1)));
    return List.of(batch.get(0), batch.get(1).element(0));
  }

  private static List<Value> proveBatch(NativeContext context, Arguments arguments) {
    return prove(context, arguments, arguments.value(0).elements(), arguments.value(1).elements());
  }

  /** The arguments are values, blindings, the bits, the domain and the two bases. */
  private static List<Value> prove(
      NativeContext context,
      Arguments arguments,
      List<Value> encoded,
      List<Value> encodedBlindings) {
    List<Residue> values = scalars(encoded);
    List<Residue> blindings = scalars(encodedBlindings);
    checkShape(context, arguments.u64(2), values.size());
    if (values.size() != blindings.size()) {
      throw context.abort(LENGTHS_DIFFER);
    }
    if (values.stream().anyMatch(value -> value.value().bitLength() > Long.SIZE)) {
      throw context.abort(VALUE_OUTSIDE_RANGE);
    }
    RistrettoElement valueBase = Points.byStruct(context, arguments.value(4));
    RistrettoElement blindingBase = Points.byStruct(context, arguments.value(5));
    List<Bytes> commitments = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Ristretto.Sum sum =
          new Ristretto.Sum().plus(values.get(i), valueBase).plus(blindings.get(i), blindingBase);
      commitments.add(Bytes.wrap(Ristretto.encode(sum.total())));
    }
    Bytes domain = Bytes.wrap(arguments.bytes(3));
    var statement =
        new RangeStatement(commitments, valueBase, blindingBase, (int) arguments.u64(2), domain);
    return List.of(
        Value.bytes(RangeProver.prove(statement, values, blindings, new SecureRandom())),
        Value.vector(
            ValueKind.VECTOR,
            commitments.stream().map(each -> Value.bytes(each.toArray())).toList()));
  }

  private static void checkShape(NativeContext context, long bits, int batch) {
    if (!RANGES.contains(bits)) {
      throw context.abort(UNSUPPORTED_RANGE);
    }
    if (!BATCHES.contains(batch)) {
      throw context.abort(UNSUPPORTED_BATCH);
    }
  }

  private static List<Residue> scalars(List<Value> encoded) {
    return encoded.stream().map(each -> Ristretto.reduce(each.asBytes())).toList();
  }
}
