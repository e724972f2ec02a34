package dev.treadmill.execution;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The resource {@code 0x1::features::Features}: one bit for each flag. */
final class FeatureFlags {
  static final StateKey.Resource KEY =
      new StateKey.Resource(Address.ONE, StructTag.framework("features", "Features"));

  /** The flags of a current network. Genesis stores them, and each unit test starts with them. */
  static final Bytes CURRENT = allBelow(104, 0, 6, 45, 48, 61, 68);

  /** While it is off, fees are taken from a {@code CoinStore} too. */
  static final int OPERATIONS_DEFAULT_TO_FA_APT_STORE = 65;

  private FeatureFlags() {}

  static boolean isOn(StateView state, int flag) {
    byte[] bits = new BcsReader(state.data(KEY).orElse(CURRENT).unwrap()).byteArray();
    return BitSet.valueOf(bits).get(flag);
  }

  private static Bytes allBelow(int end, int... except) {
    BitSet flags = new BitSet();
    flags.set(0, end);
    IntStream.of(except).forEach(flags::clear);
    return Bytes.wrap(new BcsWriter().bytes(flags.toByteArray()).toArray());
  }
}
