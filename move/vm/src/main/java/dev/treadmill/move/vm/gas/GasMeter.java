package dev.treadmill.move.vm.gas;

import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;

/**
 * Counts what one transaction uses, and stops it at its budget or a limit by throwing a {@link
 * StatusException}. Amounts are in internal units unless their names say otherwise.
 */
public final class GasMeter {
  public static final long INTERNAL_UNITS_PER_GAS = 1_000_000;

  private final long budget;
  private final GasLimits limits;
  private final Set<ModuleId> dependencies = new HashSet<>();

  private long execution;
  private long io;
  private long storage;
  private long storageFeeOctas;
  private long memory;
  private long dependencyBytes;

  /** How far {@link #execution} may go, so that the interpreter compares only once. */
  private long executionCeiling;

  /** A meter with a budget of {@code maxGas} gas units, taken as unsigned. */
  public GasMeter(long maxGas, GasLimits limits) {
    boolean huge = Long.compareUnsigned(maxGas, GasLimits.UNREACHABLE / INTERNAL_UNITS_PER_GAS) > 0;
    this.budget = huge ? GasLimits.UNREACHABLE : maxGas * INTERNAL_UNITS_PER_GAS;
    this.limits = limits;
    this.executionCeiling = Math.min(budget, limits.execution());
  }

  /** A meter that counts, and never stops anything. */
  public static GasMeter unmetered() {
    return new GasMeter(-1, GasLimits.NONE);
  }

  /** Charges for computation, which includes a transaction's intrinsic cost. */
  public void chargeExecution(long amount) {
    charge(bounded(amount));
  }

  public void chargeIo(long amount) {
    long affordable = Math.min(bounded(amount), remaining());
    io += affordable;
    settle(affordable, amount);
    if (io > limits.io()) {
      throw limit(StatusCode.IO_LIMIT_REACHED, limits.io() + " internal gas units of IO");
    }
  }

  /** Charges a fee that is fixed in octas, as the gas that it buys at the given price. */
  public void chargeStorageFee(long octas, long gasUnitPrice) {
    if (gasUnitPrice == 0) {
      return;
    }
    BigInteger price =
        new BigInteger(1, ByteBuffer.allocate(Long.BYTES).putLong(gasUnitPrice).array());
    long amount =
        BigInteger.valueOf(bounded(octas))
            .multiply(BigInteger.valueOf(INTERNAL_UNITS_PER_GAS))
            .add(price.subtract(BigInteger.ONE))
            .divide(price)
            .min(BigInteger.valueOf(Long.MAX_VALUE))
            .longValue();
    long affordable = Math.min(amount, remaining());
    storage += affordable;
    storageFeeOctas += bounded(octas);
    settle(affordable, amount);
    if (storageFeeOctas > limits.storageFeeOctas()) {
      throw limit(StatusCode.STORAGE_LIMIT_REACHED, limits.storageFeeOctas() + " octas of storage");
    }
  }

  /** Charges for loading a module, once for each. Those at special addresses are free. */
  public void chargeDependency(ModuleId module, int byteCount, GasSchedule prices) {
    if (module.address().isSpecial() || !dependencies.add(module)) {
      return;
    }
    charge(prices.dependency + prices.dependencyPerByte * byteCount);
    dependencyBytes += byteCount;
    if (dependencies.size() > limits.dependencies() || dependencyBytes > limits.dependencyBytes()) {
      throw limit(
          StatusCode.DEPENDENCY_LIMIT_REACHED,
          limits.dependencies() + " modules of " + limits.dependencyBytes() + " bytes in all");
    }
  }

  /** Counts abstract value size against the memory quota. */
  public void useMemory(long size) {
    memory += size;
    if (memory > limits.memory()) {
      throw limit(StatusCode.MEMORY_LIMIT_EXCEEDED, limits.memory() + " units of memory");
    }
  }

  public long executionUsed() {
    return execution;
  }

  public long ioUsed() {
    return io;
  }

  /** The storage fee as internal gas units. */
  public long storageUsed() {
    return storage;
  }

  public long storageFeeOctas() {
    return storageFeeOctas;
  }

  public long used() {
    return execution + io + storage;
  }

  public long remaining() {
    return budget - used();
  }

  /** All that was used in gas units, rounded up: a transaction's {@code gas_used}. */
  public long gasUsed() {
    return toGas(used());
  }

  /** Converts internal units to gas units, rounding up. */
  public static long toGas(long internalUnits) {
    return (internalUnits + INTERNAL_UNITS_PER_GAS - 1) / INTERNAL_UNITS_PER_GAS;
  }

  public void charge(long amount) {
    execution += amount;
    if (execution > executionCeiling) {
      throw executionStopped();
    }
  }

  public void releaseMemory(long size) {
    memory -= size;
  }

  private StatusException executionStopped() {
    if (remaining() < 0) {
      execution += remaining();
      return outOfGas();
    }
    return limit(
        StatusCode.EXECUTION_LIMIT_REACHED,
        limits.execution() + " internal gas units of execution");
  }

  private void settle(long paid, long due) {
    executionCeiling = Math.min(budget - io - storage, limits.execution());
    if (paid != due) {
      throw outOfGas();
    }
  }

  private StatusException outOfGas() {
    return new StatusException(
        StatusCode.OUT_OF_GAS, "All " + toGas(budget) + " units of gas are used. Allow more.");
  }

  /** A native's product of a price and a length may have overflowed. */
  private static long bounded(long amount) {
    return amount < 0 || amount > GasLimits.UNREACHABLE ? GasLimits.UNREACHABLE + 1 : amount;
  }

  private static StatusException limit(StatusCode status, String limit) {
    return new StatusException(status, "A transaction may use at most " + limit + ".");
  }
}
