package dev.treadmill.types.transaction;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Encodes a call's arguments from the Java values that stand for them. */
public final class PlainArguments {
  /** Something that is passed as its address. */
  public interface Addressed {
    Address address();
  }

  private PlainArguments() {}

  /**
   * A {@code Byte} is a u8, a {@code BigInteger} a u128, and any other number an unsigned u64. A
   * {@code List} is a vector.
   */
  public static List<Bytes> encode(Object... arguments) {
    return Stream.of(arguments)
        .map(argument -> Bytes.wrap(BcsWriter.encode(out -> write(argument, out))))
        .toList();
  }

  private static void write(Object argument, BcsWriter out) {
    if (argument instanceof Address address) {
      address.write(out);
    } else if (argument instanceof Addressed holder) {
      holder.address().write(out);
    } else if (argument instanceof String text) {
      out.string(text);
    } else if (argument instanceof Boolean flag) {
      out.bool(flag);
    } else if (argument instanceof Byte small) {
      out.u8(small);
    } else if (argument instanceof BigInteger large) {
      out.u128(large);
    } else if (argument instanceof List<?> list) {
      out.list(list, PlainArguments::write);
    } else if (argument instanceof Optional<?> option) {
      out.optional(option, PlainArguments::write);
    } else {
      out.u64(((Number) argument).longValue());
    }
  }
}
