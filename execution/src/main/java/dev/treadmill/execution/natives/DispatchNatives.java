package dev.treadmill.execution.natives;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The natives that name a function at run time and call it: asset hooks and authenticators. */
final class DispatchNatives {
  private static final Price LOAD = Price.framework("function_info.load_function.base");
  private static final Price HOOK = Price.framework("dispatchable_fungible_asset.dispatch.base");
  private static final Price AUTHENTICATE =
      Price.framework("dispatchable_authenticate.dispatch.base");
  private static final Price.Linear IS_IDENTIFIER =
      Price.framework("function_info.is_identifier.base").plus("per_byte");
  private static final Price CHECK =
      Price.framework("function_info.check_dispatch_type_compatibility_impl.base");

  private static final long NOT_AN_IDENTIFIER = 1;
  private static final long NO_SUCH_FUNCTION = 2;

  private DispatchNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives.add("function_info", "is_identifier", DispatchNatives::isIdentifier);
    natives.add("function_info", "load_function_impl", DispatchNatives::load);
    natives.add(
        "function_info", "check_dispatch_type_compatibility_impl", DispatchNatives::canDispatch);
    for (String hook : List.of("withdraw", "deposit", "derived_balance", "derived_supply")) {
      natives.add("dispatchable_fungible_asset", "dispatchable_" + hook, dispatch(HOOK));
    }
    natives.add("account_abstraction", "dispatchable_authenticate", dispatch(AUTHENTICATE));
  }

  private static List<Value> isIdentifier(NativeContext context, Arguments arguments) {
    byte[] name = arguments.bytes(0);
    IS_IDENTIFIER.charge(context, name.length);
    return List.of(Value.bool(Identifiers.isValid(new String(name, StandardCharsets.ISO_8859_1))));
  }

  private static List<Value> load(NativeContext context, Arguments arguments) {
    LOAD.charge(context);
    ModuleId module = member(context, arguments.value(0)).module();
    // Modules at special addresses are free, so Aptos does not look for them yet.
    boolean isFree =
        module.address().isSpecial()
            && context.extension(Metering.class).isAtLeast(Metering.SECOND);
    if (!isFree && context.loadModule(module).isEmpty()) {
      throw new StatusException(StatusCode.LINKER_ERROR, "There is no module " + module + ".");
    }
    return List.of();
  }

  private static List<Value> canDispatch(NativeContext context, Arguments arguments) {
    CHECK.charge(context);
    MemberId dispatcher = member(context, arguments.value(0));
    MemberId target = member(context, arguments.value(1));
    // A dispatcher's last parameter is the function that it calls.
    if (parameterCount(context, target).isEmpty()
        || parameterCount(context, dispatcher).orElse(0) == 0) {
      throw context.abort(NO_SUCH_FUNCTION);
    }
    return List.of(Value.bool(context.canDispatch(dispatcher, target)));
  }

  private static Optional<Integer> parameterCount(NativeContext context, MemberId id) {
    return context
        .loadModule(id.module())
        .flatMap(
            module ->
                module
                    .function(id.name())
                    .map(
                        function ->
                            module
                                .signature(module.functionHandle(function.handle()).parameters())
                                .size()));
  }

  private static NativeFunction dispatch(Price price) {
    return (context, arguments) -> {
      price.charge(context);
      return context.dispatch(member(context, arguments.value(arguments.size() - 1)));
    };
  }

  private static MemberId member(NativeContext context, Value functionInfo) {
    String module = functionInfo.field(1).asString();
    String name = functionInfo.field(2).asString();
    if (!Identifiers.isValid(module) || !Identifiers.isValid(name)) {
      throw context.abort(NOT_AN_IDENTIFIER);
    }
    return new MemberId(new ModuleId(functionInfo.field(0).asAddress(), module), name);
  }
}
