package dev.treadmill.execution.natives.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.transaction.ChainId;
import java.util.List;

/** The natives of {@code type_info}. */
final class TypeInfoNatives {
  private static final Price NAME = new Price(1_102, 18);
  private static final long CHAIN_ID = 551;

  private static final long NOT_A_STRUCT = 1;

  private TypeInfoNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("type_info", "type_of", TypeInfoNatives::typeOf)
        .add("type_info", "type_name", TypeInfoNatives::typeName)
        .add("type_info", "chain_id_internal", TypeInfoNatives::chainId);
  }

  /**
   * A type as contracts see it. Addresses have no leading zeros, which seeds of objects rely on.
   */
  static String nameOf(TypeTag type) {
    return type.format(Address::toShortString);
  }

  private static List<Value> typeOf(NativeContext context, Arguments arguments) {
    String name = chargedName(context);
    if (!(context.typeArgument(0).tag() instanceof StructTag struct)) {
      throw context.abort(NOT_A_STRUCT);
    }
    ModuleId module = struct.module();
    String qualifier = module.address().toShortString() + "::" + module.name() + "::";
    return List.of(
        Value.struct(
            Value.address(module.address()),
            Value.bytes(module.name().getBytes(UTF_8)),
            Value.bytes(name.substring(qualifier.length()).getBytes(UTF_8))));
  }

  private static List<Value> typeName(NativeContext context, Arguments arguments) {
    return List.of(Value.string(chargedName(context)));
  }

  private static String chargedName(NativeContext context) {
    String name = nameOf(context.typeArgument(0).tag());
    context.charge(NAME.of(name.length()));
    return name;
  }

  private static List<Value> chainId(NativeContext context, Arguments arguments) {
    context.charge(CHAIN_ID);
    return List.of(Value.u8(context.extension(ChainId.class).value()));
  }
}
