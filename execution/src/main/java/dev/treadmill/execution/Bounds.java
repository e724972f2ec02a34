package dev.treadmill.execution;

import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.types.Address;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a transaction must meet whoever signed it: its form, size, gas settings and chain. */
final class Bounds {

  /** What a first transaction needs in gas units besides the fee for its account. */
  private static final long FIRST_TRANSACTION_GAS = 10;

  private Bounds() {}

  static void check(StateView state, SignedTransaction transaction, GasSchedule prices) {
    checkForm(transaction, prices);
    checkGas(state, transaction, prices);
    ChainId chain = FrameworkState.chainId(state);
    if (transaction.raw().chainId() != chain.value()) {
      throw new StatusException(
          StatusCode.BAD_CHAIN_ID,
          "It was signed for chain %d, and this is chain %s."
              .formatted(transaction.raw().chainId(), chain));
    }
  }

  private static void checkForm(SignedTransaction transaction, GasSchedule prices) {
    Set<Address> seen = new HashSet<>(List.of(transaction.sender()));
    for (Signer signer : transaction.authenticator().secondary()) {
      if (!seen.add(signer.address())) {
        throw new StatusException(
            StatusCode.SIGNERS_CONTAIN_DUPLICATES, signer.address() + " signs twice.");
      }
    }
    Payload payload = transaction.raw().payload();
    if (payload.executable().isEmpty() && payload.multisigAccount().isEmpty()) {
      throw new StatusException(StatusCode.EMPTY_PAYLOAD_PROVIDED, "It has nothing to run.");
    }

    if (transaction.rawSize() > Tariff.MAX_TRANSACTION_BYTES.in(prices)
        || transaction.toBytes().length() > 2 * Tariff.MAX_TRANSACTION_BYTES.in(prices)) {
      throw new StatusException(
          StatusCode.EXCEEDED_MAX_TRANSACTION_SIZE,
          "It has %d bytes. The limit is %d, and twice that with signatures."
              .formatted(transaction.toBytes().length(), Tariff.MAX_TRANSACTION_BYTES.in(prices)));
    }
  }

  private static void checkGas(StateView state, SignedTransaction transaction, GasSchedule prices) {
    RawTransaction raw = transaction.raw();
    if (Long.compareUnsigned(raw.maxGasAmount(), Tariff.MAX_GAS_AMOUNT.in(prices)) > 0) {
      throw new StatusException(
          StatusCode.MAX_GAS_UNITS_EXCEEDS_MAX_GAS_UNITS_BOUND,
          "max_gas_amount may be " + Tariff.MAX_GAS_AMOUNT.in(prices) + " at most.");
    }
    requireGas(
        raw, GasMeter.toGas(new Fees(prices).intrinsic(transaction)), "a transaction of this size");
    if (Long.compareUnsigned(raw.gasUnitPrice(), Tariff.MIN_GAS_PRICE.in(prices)) < 0) {
      throw new StatusException(
          StatusCode.GAS_UNIT_PRICE_BELOW_MIN_BOUND,
          "gas_unit_price must be at least " + Tariff.MIN_GAS_PRICE.in(prices) + ".");
    }
    if (Long.compareUnsigned(raw.gasUnitPrice(), Tariff.MAX_GAS_PRICE.in(prices)) > 0) {
      throw new StatusException(
          StatusCode.GAS_UNIT_PRICE_ABOVE_MAX_BOUND,
          "gas_unit_price may be " + Tariff.MAX_GAS_PRICE.in(prices) + " at most.");
    }
    if (raw.gasUnitPrice() > 0 && ReplayProtection.createsAccount(state, raw)) {
      long forAccount =
          (new Fees(prices).newAccountOctas() + raw.gasUnitPrice() - 1) / raw.gasUnitPrice();
      requireGas(raw, FIRST_TRANSACTION_GAS + forAccount, "an account's first transaction");
    }
  }

  private static void requireGas(RawTransaction raw, long least, String what) {
    if (raw.maxGasAmount() < least) {
      throw new StatusException(
          StatusCode.MAX_GAS_UNITS_BELOW_MIN_TRANSACTION_GAS_UNITS,
          "max_gas_amount must be at least " + least + " for " + what + ".");
    }
  }
}
