package dev.treadmill.execution.natives.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.execution.natives.price.Price;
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
  private static final Price.Linear TYPE_OF =
      Price.framework("type_info.type_of.base").plus("per_abstract_memory_unit");
  private static final Price.Linear TYPE_NAME =
      Price.framework("type_info.type_name.base").plus("per_abstract_memory_unit");
  private static final Price CHAIN_ID = Price.framework("type_info.chain_id.base");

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
    String name = chargedName(context, TYPE_OF);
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
    return List.of(Value.string(chargedName(context, TYPE_NAME)));
  }

  private static String chargedName(NativeContext context, Price.Linear price) {
    String name = nameOf(context.typeArgument(0).tag());
    price.charge(context, name.length());
    return name;
  }

  private static List<Value> chainId(NativeContext context, Arguments arguments) {
    CHAIN_ID.charge(context);
    return List.of(Value.u8(context.extension(ChainId.class).value()));
  }
}
