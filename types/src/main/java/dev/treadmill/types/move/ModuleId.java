package dev.treadmill.types.move;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import org.jspecify.annotations.Nullable;

/** Names a module, as in {@code 0x1::coin}. */
public record ModuleId(Address address, String name) implements Comparable<ModuleId> {
  /** The framework's module called {@code name}. */
  public static ModuleId framework(String name) {
    return new ModuleId(Address.ONE, name);
  }

  public static ModuleId parse(String text) {
    int split = text.indexOf("::");
    if (split < 0) {
      throw new IllegalArgumentException("'" + text + "' is not of the form ADDRESS::module.");
    }
    return new ModuleId(
        Address.parse(text.substring(0, split)), Identifiers.require(text.substring(split + 2)));
  }

  public static ModuleId read(BcsReader in) {
    return new ModuleId(Address.read(in), Identifiers.read(in));
  }

  public void write(BcsWriter out) {
    address.write(out);
    out.string(name);
  }

  @Override
  public int compareTo(ModuleId other) {
    int order = address.compareTo(other.address);
    return order != 0 ? order : name.compareTo(other.name);
  }

  // Written out because the generated pair is linked through method handles, which slows start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModuleId that && name.equals(that.name) && address.equals(that.address);
  }

  @Override
  public int hashCode() {
    return 31 * address.hashCode() + name.hashCode();
  }

  @Override
  public String toString() {
    return address + "::" + name;
  }
}
