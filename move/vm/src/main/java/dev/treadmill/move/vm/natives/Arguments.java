package dev.treadmill.move.vm.natives;

import dev.treadmill.move.vm.value.Reference;
import dev.treadmill.move.vm.value.Signer;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import java.math.BigInteger;
import java.util.List;

/** The arguments of a native call. The typed readers look through a reference. */
public final class Arguments {
  private final List<Value> values;

  public Arguments(List<Value> values) {
    this.values = values;
  }

  public int size() {
    return values.size();
  }

  /** The argument as it was passed. */
  public Value get(int index) {
    return values.get(index);
  }

  /** The argument, or what it refers to, uncopied. */
  public Value value(int index) {
    return get(index).dereference();
  }

  public Reference reference(int index) {
    return get(index).asReference();
  }

  public boolean bool(int index) {
    return value(index).asBool();
  }

  public int u8(int index) {
    return (int) u64(index);
  }

  /** Any unsigned integer of up to 64 bits. One from 2^63 on comes out negative. */
  public long u64(int index) {
    return value(index).asLong();
  }

  /** An unsigned integer of any width. */
  public BigInteger bigInteger(int index) {
    return value(index).asBigInteger();
  }

  public Address address(int index) {
    return value(index).asAddress();
  }

  public Signer signer(int index) {
    return value(index).asSigner();
  }

  /** A copy of a {@code vector<u8>}. */
  public byte[] bytes(int index) {
    return value(index).asBytes();
  }

  /** The text of a {@code std::string::String}. */
  public String string(int index) {
    return value(index).asString();
  }
}
