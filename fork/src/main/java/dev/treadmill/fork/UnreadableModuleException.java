package dev.treadmill.fork;

import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.state.StateUnavailableException;

/** A module of the network cannot be read, or fails the verifier. Asking again will not help. */
public final class UnreadableModuleException extends StateUnavailableException {
  UnreadableModuleException(ModuleId module, String cause) {
    super("The forked network's module " + module + " cannot run here. " + cause);
  }
}
