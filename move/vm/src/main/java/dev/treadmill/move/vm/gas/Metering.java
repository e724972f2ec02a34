package dev.treadmill.move.vm.gas;

/**
 * The editions of the rules by which instructions are counted. A stored chain must give the same
 * gas when it is replayed, so an edition never changes, and a correction makes a new one. Chains
 * store the ordinal.
 */
public enum Metering {
  FIRST,

  /**
   * As on Aptos, a function pays for the type arguments of a call only the first time in a run, and
   * unpacking a variant pays for its tag as for a field.
   */
  SECOND;

  public static final Metering LATEST = SECOND;

  public boolean isAtLeast(Metering edition) {
    return compareTo(edition) >= 0;
  }
}
