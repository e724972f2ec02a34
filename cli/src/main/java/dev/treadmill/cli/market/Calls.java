package dev.treadmill.cli.market;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes calls of the entry functions at {@code 0xd}. */
final class Calls {
  private Calls() {}

  /** A {@code Long} is an unsigned u64, a {@code Byte} a u8, and a {@code BigInteger} a u128. */
  static EntryFunction of(String function, Object... arguments) {
    return new EntryFunction(
        MemberId.parse("0xd::" + function),
        List.of(),
        Stream.of(arguments)
            .map(argument -> Bytes.wrap(BcsWriter.encode(out -> write(argument, out))))
            .toList());
  }

  private static void write(Object argument, BcsWriter out) {
    if (argument instanceof Address address) {
      address.write(out);
    } else if (argument instanceof Token token) {
      token.write(out);
    } else if (argument instanceof String text) {
      out.string(text);
    } else if (argument instanceof Boolean flag) {
      out.bool(flag);
    } else if (argument instanceof Byte small) {
      out.u8(small);
    } else if (argument instanceof BigInteger large) {
      out.u128(large);
    } else if (argument instanceof List<?> list) {
      out.list(list, Calls::write);
    } else if (argument instanceof Optional<?> option) {
      out.optional(option, Calls::write);
    } else {
      out.u64((Long) argument);
    }
  }
}
