package dev.treadmill.storage;

/** A version was pruned while it was being read. */
public final class PrunedException extends RuntimeException {
  PrunedException(long version) {
    super("Ledger version(" + version + ") has been pruned", null, false, false);
  }
}
