package dev.treadmill.testing.code;

import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;

/** Passes an address to a test's function. */
public final class AddressArgument {
  private AddressArgument() {}

  /** An address, a signer or a reference to one, whichever the parameter is. */
  public static Value valueOf(MoveType parameter, Address address) {
    return switch (parameter.kind()) {
      case ADDRESS -> Value.address(address);
      case SIGNER -> Value.signer(address);
      default -> Value.referenceTo(Value.signer(address));
    };
  }
}
