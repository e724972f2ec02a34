package dev.treadmill.cli.market;

import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.PlainArguments;
import java.util.List;

/** Writes calls of the entry functions at {@code 0xd}. */
final class Calls {
  private Calls() {}

  /** The arguments are {@link PlainArguments plain values}. */
  static EntryFunction of(String function, Object... arguments) {
    return new EntryFunction(
        MemberId.parse("0xd::" + function), List.of(), PlainArguments.encode(arguments));
  }
}
