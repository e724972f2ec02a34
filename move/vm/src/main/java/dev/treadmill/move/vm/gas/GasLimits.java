package dev.treadmill.move.vm.gas;

/**
 * The most that one transaction may use, whatever it is willing to pay.
 *
 * @param execution in internal gas units
 * @param io in internal gas units
 * @param memory in abstract value size
 */
public record GasLimits(
    long execution,
    long io,
    long storageFeeOctas,
    long memory,
    int dependencies,
    long dependencyBytes) {
  public static final GasLimits APTOS =
      new GasLimits(920_000_000, 1_000_000_000, 200_000_000, 10_000_000, 768, 1_887_436);

  /** Far beyond any run, and far enough from overflow for sums of them. */
  static final long UNREACHABLE = Long.MAX_VALUE / 4;

  public static final GasLimits NONE =
      new GasLimits(
          UNREACHABLE, UNREACHABLE, UNREACHABLE, UNREACHABLE, Integer.MAX_VALUE, UNREACHABLE);
}
