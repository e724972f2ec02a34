package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.crypto.CryptoNatives;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;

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
    CryptoNatives.register(natives);
    PermissionNatives.register(natives);
    ConfigNatives.register(natives);
    AggregatorNatives.register(natives);
    AggregatorV2Natives.register(natives);
  }

  /** Adds the {@code #[test_only]} natives, which make keys, signatures and proofs. */
  public static void registerTestOnly(NativeRegistry.Builder natives) {
    CryptoNatives.registerTestOnly(natives);
  }

  /** A value of the native's first type argument, as {@code debug::print} shows it. */
  public static String debugString(NativeContext context, Value value) {
    ValueFormatter.Style style =
        new ValueFormatter.Style(
            /* fullTypeNames= */ true,
            /* fullAddresses= */ false,
            /* singleLine= */ false,
            /* integerSuffixes= */ false);
    return ValueFormatter.format(context, style, context.typeArgument(0), value);
  }
}
