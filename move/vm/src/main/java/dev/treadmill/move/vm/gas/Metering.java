package dev.treadmill.move.vm.gas;

/**
 * The editions of the rules by which gas is counted. A stored chain must give the same gas when it
 * is replayed, so an edition never changes, and a correction makes a new one. Chains store the
 * ordinal.
 */
public enum Metering {
  FIRST,

  /**
   * Follows Aptos in five more things.
   *
   * <ul>
   *   <li>A function pays for the type arguments of a call only the first time in a run.
   *   <li>Unpacking a variant pays for its tag as for a field.
   *   <li>Each member of a resource group that is read pays for its size.
   *   <li>What is borrowed mutably and never written to is not stored again.
   *   <li>A hook's module is not loaded ahead of its use if it is free.
   * </ul>
   */
  SECOND;

  public static final Metering LATEST = SECOND;

  public boolean isAtLeast(Metering edition) {
    return compareTo(edition) >= 0;
  }
}
