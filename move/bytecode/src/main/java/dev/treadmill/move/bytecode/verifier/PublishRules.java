package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.types.Address;
import java.util.Optional;

/**
 * What a bundle must meet beyond being safe to run.
 *
 * @param publisher the account that all its modules must be at; empty admits any addresses
 * @param compatibleUpgrades whether a module must be compatible with the one that it replaces
 * @param nativesAllowed whether any module may declare natives, or only those at special addresses
 * @param unstableAllowed whether code from an unstable compiler or language version is admitted
 */
public record PublishRules(
    Optional<Address> publisher,
    boolean compatibleUpgrades,
    boolean nativesAllowed,
    boolean unstableAllowed) {
  /** For code that the host supplies: the framework, or a package under test. */
  public static final PublishRules HOST = new PublishRules(Optional.empty(), false, true, true);

  /** For a transaction that publishes at {@code publisher}. */
  public static PublishRules forAccount(Address publisher) {
    return new PublishRules(Optional.of(publisher), true, false, true);
  }

  public PublishRules withoutCompatibility() {
    return new PublishRules(publisher, false, nativesAllowed, unstableAllowed);
  }

  /** As on Aptos's mainnet. */
  public PublishRules stableOnly() {
    return new PublishRules(publisher, compatibleUpgrades, nativesAllowed, false);
  }
}
