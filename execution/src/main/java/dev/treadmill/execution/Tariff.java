package dev.treadmill.execution;

import dev.treadmill.execution.natives.price.PriceList;
import dev.treadmill.move.vm.gas.GasLimits;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a transaction itself costs and may use, as parameters of the gas schedule. */
enum Tariff {
  INTRINSIC("min_transaction_gas_units", 2_760_000),
  INTRINSIC_FREE_BYTES("large_transaction_cutoff", 600),
  INTRINSIC_PER_BYTE("intrinsic_gas_per_byte", 1158),
  READ("storage_io_per_state_slot_read", 302_385),
  READ_PER_BYTE("storage_io_per_state_byte_read", 151),
  WRITE("storage_io_per_state_slot_write", 89_568),
  WRITE_PER_BYTE("storage_io_per_state_byte_write", 89),
  EVENT_PER_BYTE("storage_io_per_event_byte_write", 89),
  TRANSACTION_PER_BYTE("storage_io_per_transaction_byte_write", 89),
  SLOT_OCTAS("storage_fee_per_state_slot", 40_000),
  BYTE_OCTAS("storage_fee_per_state_byte", 40),
  MIN_GAS_PRICE("min_price_per_gas_unit", Executor.MIN_GAS_PRICE),
  MAX_GAS_PRICE("max_price_per_gas_unit", 10_000_000_000L),
  MAX_GAS_AMOUNT("maximum_number_of_gas_units", Executor.MAX_GAS_AMOUNT),
  MAX_TRANSACTION_BYTES("max_transaction_size_in_bytes", 64 << 10),
  MAX_WRITES("max_write_ops_per_transaction", 8192),
  MAX_ITEM_BYTES("max_bytes_per_write_op", 1 << 20),
  MAX_TOTAL_BYTES("max_bytes_all_write_ops_per_transaction", 10 << 20),
  MAX_EXECUTION("max_execution_gas", GasLimits.APTOS.execution()),
  MAX_IO("max_io_gas", GasLimits.APTOS.io()),
  MAX_STORAGE_OCTAS("max_storage_fee", GasLimits.APTOS.storageFeeOctas()),
  MAX_MEMORY("memory_quota", GasLimits.APTOS.memory()),
  MAX_DEPENDENCIES("max_num_dependencies", GasLimits.APTOS.dependencies()),
  MAX_DEPENDENCY_BYTES("max_total_dependency_size", GasLimits.APTOS.dependencyBytes());

  /** The resource from which clients, and a fork of this chain, learn the prices. */
  static final StateKey ON_CHAIN =
      new StateKey.Resource(Address.ONE, StructTag.framework("gas_schedule", "GasScheduleV2"));

  /** The version of Aptos's schedule that the prices are taken from. */
  private static final long FEATURE_VERSION = 43;

  private final String key;
  private final long onAptos;

  Tariff(String name, long onAptos) {
    this.key = "txn." + name;
    this.onAptos = onAptos;
  }

  long in(GasSchedule prices) {
    return prices.amount(key, onAptos);
  }

  static GasLimits limits(GasSchedule prices) {
    return new GasLimits(
        MAX_EXECUTION.in(prices),
        MAX_IO.in(prices),
        MAX_STORAGE_OCTAS.in(prices),
        MAX_MEMORY.in(prices),
        (int) Math.min(MAX_DEPENDENCIES.in(prices), Integer.MAX_VALUE),
        MAX_DEPENDENCY_BYTES.in(prices));
  }

  /** Reads {@link #ON_CHAIN}. An amount so large that sums of it could overflow is cut. */
  static GasSchedule read(Bytes resource) {
    BcsReader in = new BcsReader(resource.unwrap()).skip(Long.BYTES);
    Map<String, Long> entries = new HashMap<>();
    for (int left = in.length(); left > 0; left--) {
      String key = in.string();
      long amount = in.u64();
      entries.put(key, amount >>> 40 == 0 ? amount : 1L << 40);
    }
    return new GasSchedule(entries);
  }

  /** All that a plain chain charges, as {@link #ON_CHAIN} holds it. */
  static Bytes resource() {
    SortedMap<String, Long> entries = new TreeMap<>(GasSchedule.APTOS.entries());
    entries.putAll(PriceList.APTOS.amounts());
    Stream.of(values()).forEach(parameter -> entries.put(parameter.key, parameter.onAptos));
    entries.put("txn.gas_unit_scaling_factor", GasMeter.INTERNAL_UNITS_PER_GAS);
    return Bytes.wrap(
        new BcsWriter()
            .u64(FEATURE_VERSION)
            .list(
                entries.entrySet(),
                (entry, out) -> out.string(entry.getKey()).u64(entry.getValue()))
            .toArray());
  }
}
