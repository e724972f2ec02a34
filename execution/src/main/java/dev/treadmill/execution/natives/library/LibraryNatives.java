package dev.treadmill.execution.natives.library;

import dev.treadmill.move.vm.natives.NativeRegistry;

/**
 * Registers the framework's self-contained natives.
 *
 * <p>Two need something from the session, as an extension: {@code type_info::chain_id} a {@link
 * ChainId}, and the natives of {@code aggregator} an {@link AggregatorStore}.
 */
public final class LibraryNatives {
  private LibraryNatives() {}

  public static void register(NativeRegistry.Builder natives) {
    ValueNatives.register(natives);
    BcsNatives.register(natives);
    StringNatives.register(natives);
    FormatNatives.register(natives);
    TypeInfoNatives.register(natives);
    HashNatives.register(natives);
    Ed25519Natives.register(natives);
    Secp256k1Natives.register(natives);
    AggregatorNatives.register(natives);
    AggregatorV2Natives.register(natives);
  }

  /** Adds the {@code #[test_only]} natives, which make keys and sign with them. */
  public static void registerTestOnly(NativeRegistry.Builder natives) {
    TestKeyNatives.register(natives);
  }
}
