package dev.treadmill.execution.natives;

import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The natives that name a function at run time and call it: asset hooks and authenticators. */
final class DispatchNatives {
  private static final long BASE = 551;
  private static final long PER_NAME_BYTE = 3;
  private static final long CHECK = 1002;

  private static final long NOT_AN_IDENTIFIER = 1;
  private static final long NO_SUCH_FUNCTION = 2;

  private DispatchNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives.add("function_info", "is_identifier", DispatchNatives::isIdentifier);
    natives.add("function_info", "load_function_impl", DispatchNatives::load);
    natives.add(
        "function_info", "check_dispatch_type_compatibility_impl", DispatchNatives::canDispatch);
    for (String hook : List.of("withdraw", "deposit", "derived_balance", "derived_supply")) {
      natives.add("dispatchable_fungible_asset", "dispatchable_" + hook, DispatchNatives::dispatch);
    }
    natives.add("account_abstraction", "dispatchable_authenticate", DispatchNatives::dispatch);
  }

  private static List<Value> isIdentifier(NativeContext context, Arguments arguments) {
    byte[] name = arguments.bytes(0);
    context.charge(BASE + PER_NAME_BYTE * name.length);
    return List.of(Value.bool(Identifiers.isValid(new String(name, StandardCharsets.ISO_8859_1))));
  }

  private static List<Value> load(NativeContext context, Arguments arguments) {
    context.charge(BASE);
    ModuleId module = member(context, arguments.value(0)).module();
    if (context.loadModule(module).isEmpty()) {
      throw new StatusException(StatusCode.LINKER_ERROR, "There is no module " + module + ".");
    }
    return List.of();
  }

  private static List<Value> canDispatch(NativeContext context, Arguments arguments) {
    context.charge(CHECK);
    MemberId dispatcher = member(context, arguments.value(0));
    MemberId target = member(context, arguments.value(1));
    if (context
        .loadModule(target.module())
        .flatMap(module -> module.function(target.name()))
        .isEmpty()) {
      throw context.abort(NO_SUCH_FUNCTION);
    }
    return List.of(Value.bool(context.canDispatch(dispatcher, target)));
  }

  private static List<Value> dispatch(NativeContext context, Arguments arguments) {
    context.charge(BASE);
    return context.dispatch(member(context, arguments.value(arguments.size() - 1)));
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
