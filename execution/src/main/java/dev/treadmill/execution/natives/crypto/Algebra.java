package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.crypto.field.Fq2;
import dev.treadmill.execution.crypto.field.Residue;
import dev.treadmill.execution.crypto.pairing.Bls12381;
import dev.treadmill.execution.crypto.pairing.Bn254;
import dev.treadmill.execution.crypto.pairing.PairingCurve;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StructTag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The structures of one curve, by the marker types of its Move module. */
final class Algebra {
  private static final String BLS12_381 = "bls12381_algebra";
  private static final String BN254 = "bn254_algebra";
  private static final Map<String, Algebra> BY_MODULE = new ConcurrentHashMap<>();

  final PairingCurve curve;
  final FieldStructure<Residue> fr;
  final CurveStructure<Residue> g1;
  final CurveStructure<Fq2> g2;
  final TargetStructure gt;

  private final String module;
  private final String pricePrefix;
  private final Map<String, Structure<?>> structures = new HashMap<>();

  private Algebra(String module) {
    boolean isBn254 = module.equals(BN254);
    this.module = module;
    this.curve = isBn254 ? Bn254.CURVE : Bls12381.CURVE;
    this.pricePrefix = isBn254 ? "algebra.ark_bn254_" : "algebra.ark_bls12_381_";
    Map<Operation, Price> scalarPrices = fieldPrices("fr_");
    // Aptos charges this for the one of either curve.
    scalarPrices.put(Operation.ONE, Price.framework("algebra.ark_bls12_381_fr_one"));
    this.fr = new FieldStructure<>("Fr", curve.fr(), scalarPrices);
    this.g1 = new CurveStructure<>("G1", curve.g1(), pricePrefix + "g1_");
    this.g2 = new CurveStructure<>("G2", curve.g2(), pricePrefix + "g2_");
    this.gt = new TargetStructure(curve, pricePrefix + "fq12_");
    structures.putAll(Map.of("Fr", fr, "G1", g1, "G2", g2, "Gt", gt));
    structures.put("Fq12", new FieldStructure<>("Fq12", curve.fq12(), fieldPrices("fq12_")));
    if (isBn254) {
      structures.put("Fq", new FieldStructure<>("Fq", curve.fq(), fieldPrices("fq_")));
    }
  }

  /** The curve of a native's first type argument. */
  static Algebra of(NativeContext context) {
    if (context.typeArgument(0).tag() instanceof StructTag marker
        && marker.module().address().equals(Address.ONE)
        && List.of(BLS12_381, BN254).contains(marker.module().name())) {
      return BY_MODULE.computeIfAbsent(marker.module().name(), Algebra::new);
    }
    throw context.abort(Structure.NOT_IMPLEMENTED);
  }

  /** The structure that a native's first type argument stands for. */
  static Structure<?> structure(NativeContext context) {
    Algebra algebra = of(context);
    Structure<?> structure = algebra.structures.get(algebra.marker(context, 0));
    if (structure == null) {
      throw context.abort(Structure.NOT_IMPLEMENTED);
    }
    return structure;
  }

  /** The name of a type argument, which must be a marker of this curve. */
  String marker(NativeContext context, int index) {
    if (context.typeArgument(index).tag() instanceof StructTag marker
        && marker.isFramework(module, marker.name())) {
      return marker.name();
    }
    throw context.abort(Structure.NOT_IMPLEMENTED);
  }

  /** Aborts unless the type arguments from {@code first} on are these markers. */
  Algebra expect(NativeContext context, int first, String... markers) {
    for (int i = 0; i < markers.length; i++) {
      if (!marker(context, first + i).equals(markers[i])) {
        throw context.abort(Structure.NOT_IMPLEMENTED);
      }
    }
    return this;
  }

  Price price(String name) {
    return Price.framework(pricePrefix + name);
  }

  private Map<Operation, Price> fieldPrices(String field) {
    return Operation.prices(pricePrefix + field, operation -> operation.inField);
  }
}
