package dev.treadmill.execution;

import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.state.Write;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** What a transaction itself costs, and what it stores. */
record Fees(GasSchedule prices) {

  private static final StructTag FEE_STATEMENT =
      StructTag.framework("transaction_fee", "FeeStatement");

  /** Generously, what the resource of a new account costs in octas. */
  long newAccountOctas() {
    return Tariff.SLOT_OCTAS.in(prices) + 300 * Tariff.BYTE_OCTAS.in(prices);
  }

  /** In internal units. */
  long intrinsic(SignedTransaction transaction) {
    return Tariff.INTRINSIC.in(prices)
        + Tariff.INTRINSIC_PER_BYTE.in(prices)
            * Math.max(0, transaction.rawSize() - Tariff.INTRINSIC_FREE_BYTES.in(prices));
  }

  void chargeForKeeping(SignedTransaction transaction, GasMeter gas) {
    gas.chargeIo(Tariff.TRANSACTION_PER_BYTE.in(prices) * transaction.rawSize());
  }

  /**
   * Charges for a draft's writes and events, and records on each item the deposit paid for it.
   *
   * @param before the state that the draft lies on
   * @return the octas that its deletions give back
   */
  long chargeForChanges(Draft draft, StateView before, GasMeter gas, long gasUnitPrice) {
    List<Write> writes = new ArrayList<>(draft.state().writes().writes());
    writes.removeIf(write -> write.key() instanceof StateKey.Internal);
    if (writes.size() > Tariff.MAX_WRITES.in(prices)) {
      throw tooMuch("write " + Tariff.MAX_WRITES.in(prices) + " items");
    }
    gas.chargeIo(
        Tariff.WRITE.in(prices) * writes.size()
            + Tariff.WRITE_PER_BYTE.in(prices) * total(writes, Fees::size)
            + Tariff.EVENT_PER_BYTE.in(prices) * total(draft.events(), Fees::size));

    long fee = 0;
    long refund = 0;
    for (Write write : writes) {
      Optional<StateValue> old = before.get(write.key());
      if (write.value().isEmpty()) {
        refund += deposits(old.orElseThrow());
      } else {
        StateValue priced = price(write, old);
        fee += deposits(priced) - old.map(Fees::deposits).orElse(0L);
        draft.state().put(write.key(), Optional.of(priced));
      }
    }
    gas.chargeStorageFee(fee, gasUnitPrice);
    return refund;
  }

  static Event statement(GasMeter gas, long refundOctas) {
    BcsWriter out =
        new BcsWriter()
            .u64(gas.gasUsed())
            .u64(GasMeter.toGas(gas.executionUsed()))
            .u64(GasMeter.toGas(gas.ioUsed()));
    return Event.of(
        FEE_STATEMENT, Bytes.wrap(out.u64(gas.storageFeeOctas()).u64(refundOctas).toArray()));
  }

  /** An item pays for bytes when it grows, and only beyond the most that it has paid for. */
  private StateValue price(Write write, Optional<StateValue> before) {
    Bytes data = write.value().orElseThrow().data();
    long fullDeposit = Tariff.BYTE_OCTAS.in(prices) * size(write);
    if (before.isEmpty()) {
      return new StateValue(data, Tariff.SLOT_OCTAS.in(prices), fullDeposit);
    }
    StateValue old = before.get();
    long growth = Tariff.BYTE_OCTAS.in(prices) * (data.length() - old.data().length());
    long due = Math.max(0, Math.min(growth, fullDeposit - old.bytesDeposit()));
    return new StateValue(data, old.slotDeposit(), old.bytesDeposit() + due);
  }

  private <T> long total(List<T> items, ToLongFunction<T> size) {
    long total = 0;
    for (T item : items) {
      long bytes = size.applyAsLong(item);
      total += bytes;
      if (bytes > Tariff.MAX_ITEM_BYTES.in(prices) || total > Tariff.MAX_TOTAL_BYTES.in(prices)) {
        throw tooMuch(
            "have items or events of "
                + (Tariff.MAX_ITEM_BYTES.in(prices) >> 20)
                + " MiB each and "
                + (Tariff.MAX_TOTAL_BYTES.in(prices) >> 20)
                + " MiB together");
      }
    }
    return total;
  }

  private static long size(Write write) {
    long data = write.value().map(value -> value.data().length()).orElse(0);
    return write.key().size() + data;
  }

  private static long size(Event event) {
    long position = event.position().isPresent() ? Address.LENGTH + 2L * Long.BYTES : 0;
    return position + BcsWriter.encode(event.type()::write).length + event.data().length();
  }

  private static long deposits(StateValue value) {
    return value.slotDeposit() + value.bytesDeposit();
  }

  private static StatusException tooMuch(String allowance) {
    return new StatusException(
        StatusCode.STORAGE_WRITE_LIMIT_REACHED, "A transaction may " + allowance + " at most.");
  }
}
