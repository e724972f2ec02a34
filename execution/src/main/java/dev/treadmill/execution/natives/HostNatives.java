package dev.treadmill.execution.natives;

import dev.treadmill.execution.natives.library.LibraryNatives;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.crypto.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The natives that reach the transaction or its state. The others are in {@code library}. */
public final class HostNatives {
  private static final Price CREATE_SIGNER = Price.framework("account.create_signer.base");
  private static final Price DERIVE_ADDRESS = Price.framework("object.user_derived_address.base");

  private HostNatives() {}

  public static void register(NativeRegistry.Builder natives) {
    ContextNatives.register(natives);
    DispatchNatives.register(natives);
    Events.register(natives);
    PublishRequest.register(natives);
    Tables.register(natives);
    natives.add("create_signer", "create_signer", HostNatives::createSigner);
    natives.add("object", "exists_at", Resources::existsAt);
    natives.add("object", "create_user_derived_object_address_impl", HostNatives::deriveAddress);
    natives.add("debug", "native_print", HostNatives::print);
    natives.add("debug", "native_stack_trace", HostNatives::stackTrace);
  }

  /** Those that only unit tests may have, since they forge signers or look behind the scenes. */
  public static void registerForTests(NativeRegistry.Builder natives) {
    Events.registerForTests(natives);
    natives.add("unit_test", "create_signers_for_testing", HostNatives::createTestSigners);
    // Frameworks from before spring 2023, which a package may pin, have these.
    natives.add("account", "create_signer", HostNatives::createSigner);
    natives.add("genesis", "create_signer", HostNatives::createSigner);
    natives.add(
        "debug",
        "print",
        (context, arguments) ->
            show(context, LibraryNatives.debugString(context, arguments.value(0))));
    natives.add(
        "debug",
        "print_stack_trace",
        (context, arguments) -> show(context, stackTrace(context, arguments).get(0).asString()));
  }

  private static List<Value> createSigner(NativeContext context, Arguments arguments) {
    CREATE_SIGNER.charge(context);
    return List.of(Value.signer(arguments.address(0)));
  }

  private static List<Value> deriveAddress(NativeContext context, Arguments arguments) {
    DERIVE_ADDRESS.charge(context);
    return List.of(
        Value.address(
            Scheme.OBJECT_FROM_OBJECT.derive(
                arguments.address(0).toArray(), arguments.address(1).toArray())));
  }

  private static List<Value> print(NativeContext context, Arguments arguments) {
    return show(context, arguments.string(0));
  }

  private static List<Value> show(NativeContext context, String text) {
    context.extension(DebugOutput.class).print(text);
    return List.of();
  }

  private static List<Value> stackTrace(NativeContext context, Arguments arguments) {
    List<MoveFunction> callers = context.callers();
    CREATE_SIGNER.charge(context, callers.size());
    return List.of(
        Value.string(
            callers.stream()
                .map(caller -> "  at " + caller)
                .collect(Collectors.joining("\n", "Call stack:\n", ""))));
  }

  /** Signer {@code i} has the address that starts with {@code i} in little-endian order. */
  private static List<Value> createTestSigners(NativeContext context, Arguments arguments) {
    List<Value> signers = new ArrayList<>();
    for (long i = 0; i != arguments.u64(0); i++) {
      CREATE_SIGNER.charge(context);
      signers.add(
          Value.signer(
              Address.fromBytes(Arrays.copyOf(new BcsWriter().u64(i).toArray(), Address.LENGTH))));
    }
    return List.of(Value.vector(ValueKind.SIGNER, signers));
  }
}
