package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;

/** A module's friends are other modules at its own address. */
final class Friends {
  private Friends() {}

  static void check(CompiledModule module) {
    ModuleId self = module.id();
    if (module.friends().contains(self)) {
      throw new VerificationException(
          StatusCode.INVALID_FRIEND_DECL_WITH_SELF, self + " is its own friend.");
    }
    for (ModuleId friend : module.friends()) {
      if (!friend.address().equals(self.address())) {
        throw new VerificationException(
            StatusCode.INVALID_FRIEND_DECL_WITH_MODULES_OUTSIDE_ACCOUNT_ADDRESS,
            friend + " cannot be a friend of " + self + ", which is at another address.");
      }
    }
  }
}
