package dev.treadmill.move.vm.value;

import dev.treadmill.types.Address;
import java.util.Optional;

/** The authority of an account. A permissioned signer also names where its permissions are kept. */
public record Signer(Address account, Optional<Address> permissions) {
  public static Signer of(Address account) {
    return new Signer(account, Optional.empty());
  }
}
