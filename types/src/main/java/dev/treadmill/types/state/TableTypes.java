package dev.treadmill.types.state;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.move.TypeTag;

/** The types of a table's keys and values, which its items do not carry. */
public record TableTypes(Address handle, TypeTag key, TypeTag value) {
  public static TableTypes read(BcsReader in) {
    return new TableTypes(Address.read(in), TypeTag.read(in), TypeTag.read(in));
  }

  public void write(BcsWriter out) {
    out.put(handle::write).put(key::write).put(value::write);
  }
}
