package dev.treadmill.testing.code;

import dev.treadmill.move.vm.gas.GasLimits;
import dev.treadmill.move.vm.gas.GasMeter;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The gas that tests run on. */
public final class Budget {
  /** Only memory is limited beside gas, so that a test that hoards fails before the JVM does. */
  private static final GasLimits LIMITS =
      new GasLimits(
          GasLimits.NONE.execution(),
          GasLimits.NONE.io(),
          GasLimits.NONE.storageFeeOctas(),
          20 * GasLimits.APTOS.memory(),
          GasLimits.NONE.dependencies(),
          GasLimits.NONE.dependencyBytes());

  private Budget() {}

  public static GasMeter of(long gasUnits) {
    return new GasMeter(gasUnits, LIMITS);
  }

  /** Internal units as gas units, to a thousandth. */
  public static String text(long internalUnits) {
    return exact(internalUnits).setScale(3, RoundingMode.UP).toPlainString();
  }

  public static BigDecimal exact(long internalUnits) {
    return BigDecimal.valueOf(internalUnits, 6);
  }
}
