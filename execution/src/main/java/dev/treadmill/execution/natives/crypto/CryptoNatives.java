package dev.treadmill.execution.natives.crypto;

import dev.treadmill.move.vm.natives.NativeRegistry;

/**
 * Registers the natives of the framework's cryptography. The lambdas are no method references,
 * since those would load each class at start-up.
 */
public final class CryptoNatives {
  private CryptoNatives() {}

  public static void register(NativeRegistry.Builder natives) {
    Ed25519Natives.register(natives);
    Secp256k1Natives.register(natives);
    natives
        .addOnDemand("bls12381", late -> Bls12381Natives.register(late))
        .addOnDemand("crypto_algebra", late -> AlgebraNatives.register(late))
        .addOnDemand("ristretto255", late -> PointNatives.register(late))
        .addOnDemand("ristretto255", late -> ScalarNatives.register(late))
        .addOnDemand("ristretto255_bulletproofs", late -> BulletproofNatives.register(late));
  }

  /** Adds those that draw on the machine's randomness, or handle secrets. */
  public static void registerTestOnly(NativeRegistry.Builder natives) {
    TestKeyNatives.register(natives);
    natives
        .addOnDemand("bls12381", late -> Bls12381Natives.registerTestOnly(late))
        .addOnDemand("crypto_algebra", late -> AlgebraNatives.registerTestOnly(late))
        .addOnDemand("ristretto255", late -> ScalarNatives.registerTestOnly(late))
        .addOnDemand(
            "ristretto255_bulletproofs", late -> BulletproofNatives.registerTestOnly(late));
  }
}
