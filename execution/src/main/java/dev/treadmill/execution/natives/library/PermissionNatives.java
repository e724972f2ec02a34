package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Signer;
import dev.treadmill.move.vm.value.Value;
import java.util.List;
import java.util.Optional;

/** The natives of {@code permissioned_signer}, which only a network's own framework has. */
final class PermissionNatives {
  private static final String MODULE = "permissioned_signer";

  private static final Price IS_PERMISSIONED = price("is_permissioned_signer");
  private static final Price PERMISSION_ADDRESS = price("permission_address");
  private static final Price FROM_HANDLE = price("signer_from_permissioned_handle");

  private static final long NOT_PERMISSIONED = 3;

  private PermissionNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add(MODULE, "is_permissioned_signer_impl", PermissionNatives::isPermissioned)
        .add(MODULE, "permission_address", PermissionNatives::permissionAddress)
        .add(MODULE, "signer_from_permissioned_handle_impl", PermissionNatives::fromHandle);
  }

  private static List<Value> isPermissioned(NativeContext context, Arguments arguments) {
    IS_PERMISSIONED.charge(context);
    return List.of(Value.bool(arguments.signer(0).permissions().isPresent()));
  }

  private static List<Value> permissionAddress(NativeContext context, Arguments arguments) {
    PERMISSION_ADDRESS.charge(context);
    return List.of(
        Value.address(
            arguments.signer(0).permissions().orElseThrow(() -> context.abort(NOT_PERMISSIONED))));
  }

  private static List<Value> fromHandle(NativeContext context, Arguments arguments) {
    FROM_HANDLE.charge(context);
    return List.of(
        Value.signer(new Signer(arguments.address(0), Optional.of(arguments.address(1)))));
  }

  private static Price price(String name) {
    return Price.framework(MODULE + "." + name + ".base");
  }
}
