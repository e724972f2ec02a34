package dev.treadmill.types;

/**
 * How a chain writes a hash inside what it hashes. A chain keeps its form for life, and so its
 * roots.
 */
public enum HashForm {
  /** After its length, as the chains of format 1 have it. */
  PREFIXED,
  /** As 32 bare bytes, as Aptos has it. */
  BARE;

  public void write(Hash hash, BcsWriter out) {
    hash.write(this == PREFIXED ? out.uleb128(Hash.LENGTH) : out);
  }
}
