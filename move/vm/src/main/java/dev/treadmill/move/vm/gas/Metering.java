package dev.treadmill.move.vm.gas;

/**
 * The editions of the rules by which gas is counted. A stored chain must give the same gas when it
 * is replayed, so an edition never changes, and a correction makes a new one. Chains store the
 * ordinal.
 */
public enum Metering {
  FIRST,

  /**
   * As on Aptos, a function pays for the type arguments of a call only the first time in a run,
   * unpacking a variant pays for its tag as for a field, and each member of a resource group that
   * is read pays for its size.
   */
  SECOND;

  public static final Metering LATEST = SECOND;

  public boolean isAtLeast(Metering edition) {
    return compareTo(edition) >= 0;
  }
}
