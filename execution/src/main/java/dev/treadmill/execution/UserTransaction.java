package dev.treadmill.execution;

import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * One run of a user's transaction: validation, the payload, then the fee. A failure in validation
 * refuses the transaction; one in the payload leaves only the fee and the sequence number.
 */
final class UserTransaction {
  /** Aptos's abort for a payer who spent, in the transaction, what it needs for the fee. */
  private static final ExecutionStatus FEE_WAS_SPENT =
      new ExecutionStatus.Abort(
          Optional.of(ModuleId.framework("transaction_validation")),
          0x2_03ed,
          Optional.of(
              new ExecutionStatus.Reason(
                  "PROLOGUE_ECANT_PAY_GAS_DEPOSIT",
                  "The transaction leaves its payer too little for the fee.")));

  private final SignedTransaction transaction;
  private final RawTransaction raw;
  private final StateView before;
  private final Draft draft;
  private final boolean simulated;
  private final GasMeter gas;
  private final Purse purse;
  private final Fees fees;
  private long refundOctas;

  /** {@code draft} is empty, and lies on {@code before}. */
  UserTransaction(SignedTransaction transaction, StateView before, Draft draft, boolean simulated) {
    this.transaction = transaction;
    this.raw = transaction.raw();
    this.before = before;
    this.draft = draft;
    this.simulated = simulated;
    this.fees = new Fees(draft.prices());
    this.purse = new Purse(before, transaction.gasPayer());
    this.gas = new GasMeter(raw.maxGasAmount(), Tariff.limits(draft.prices()));
  }

  /**
   * Returns whether it can run now. If it waits for earlier transactions of its sender, what they
   * may change is not judged.
   */
  boolean validate(Predicate<Address> impersonated) {
    Bounds.check(draft.state(), transaction, draft.prices());
    authenticate(impersonated);
    if (!ReplayProtection.check(draft.state(), raw)) {
      return false;
    }
    long most = raw.maxGasAmount() * raw.gasUnitPrice();
    if (!canPay(draft.state(), most)) {
      throw new StatusException(
          StatusCode.INSUFFICIENT_BALANCE_FOR_TRANSACTION_FEE,
          "%s has %d octas, and must have max_gas_amount times gas_unit_price: %d."
              .formatted(transaction.gasPayer(), purse.balance(draft.state()), most));
    }
    if (raw.payload().multisigAccount().isPresent()) {
      new Multisig(raw).validate(draft);
    }
    return true;
  }

  TransactionOutput execute(Predicate<Address> impersonated) {
    if (!validate(impersonated)) {
      throw ReplayProtection.outOfTurn(StatusCode.SEQUENCE_NUMBER_TOO_NEW, before, raw);
    }
    if (ReplayProtection.createsAccount(draft.state(), raw)) {
      draft.call(
          GasMeter.unmetered(),
          "account",
          "create_account_if_does_not_exist",
          Value.address(raw.sender()));
    }
    ExecutionStatus status = runPayload();
    long fee = gas.gasUsed() * raw.gasUnitPrice();
    if (!canPay(draft.state(), fee)) {
      throw new StatusException(
          StatusCode.INSUFFICIENT_BALANCE_FOR_TRANSACTION_FEE,
          "Authentication spent what the fee needs.");
    }
    if (!hasNoPayer()) {
      // A refund that would overflow the balance is cut to what fits.
      long room = ~(purse.balance(draft.state()) - fee);
      refundOctas = Long.compareUnsigned(refundOctas, room) > 0 ? room : refundOctas;
      purse.pay(draft.state(), fee - refundOctas);
    }
    ReplayProtection.consume(draft.state(), raw);
    draft.events().add(Fees.statement(gas, refundOctas));
    return draft.output(status, gas.gasUsed());
  }

  private void authenticate(Predicate<Address> impersonated) {
    long allowance = Math.min(Authentication.MAX_GAS, raw.maxGasAmount());
    GasMeter bounded = new GasMeter(allowance, Tariff.limits(draft.prices()));
    for (Signer signer : transaction.signers()) {
      boolean waived = simulated && signer.authenticator() instanceof AccountAuthenticator.None;
      // An authentication function always runs: it uses gas, which a replay must use too.
      boolean abstracted = signer.authenticator() instanceof AccountAuthenticator.Abstraction;
      if (abstracted || !(waived || impersonated.test(signer.address()))) {
        Authentication.check(draft, bounded, signer);
      }
    }
    gas.chargeExecution(bounded.executionUsed());
    gas.chargeIo(bounded.ioUsed());
  }

  private ExecutionStatus runPayload() {
    try {
      gas.chargeExecution(fees.intrinsic(transaction));
      fees.chargeForKeeping(transaction, gas);
      refundOctas = fees.chargeForChanges(draft, before, gas, raw.gasUnitPrice());
    } catch (StatusException failure) {
      return draft.move().statusOf(failure);
    }
    if (raw.payload().multisigAccount().isEmpty()) {
      List<Address> signers = new ArrayList<>(List.of(raw.sender()));
      transaction.authenticator().secondary().forEach(signer -> signers.add(signer.address()));
      return attempt(
          draft,
          true,
          work -> Invocation.run(work, gas, raw.payload().executable().orElseThrow(), signers));
    }
    Multisig multisig = new Multisig(raw);
    return attempt(
        draft, false, work -> multisig.run(work, gas, call -> attempt(work, true, call)));
  }

  /** Runs {@code work} on a fork, which becomes part of {@code target} only if all goes well. */
  private ExecutionStatus attempt(Draft target, boolean paysForChanges, Consumer<Draft> work) {
    Draft fork = target.fork();
    long refundBefore = refundOctas;
    ExecutionStatus status;
    try {
      work.accept(fork);
      if (paysForChanges) {
        refundOctas += fees.chargeForChanges(fork, target.state(), gas, raw.gasUnitPrice());
      }
      status =
          canPay(fork.state(), gas.gasUsed() * raw.gasUnitPrice())
              ? new ExecutionStatus.Success()
              : FEE_WAS_SPENT;
    } catch (StatusException failure) {
      status = fork.move().statusOf(failure);
    }
    if (status.isSuccess()) {
      target.merge(fork);
    } else {
      refundOctas = refundBefore;
    }
    return status;
  }

  private boolean canPay(StateView state, long octas) {
    return hasNoPayer() || Long.compareUnsigned(purse.balance(state), octas) >= 0;
  }

  /** A simulation may leave the fee payer open, as zero. */
  private boolean hasNoPayer() {
    return simulated && transaction.gasPayer().equals(Address.ZERO);
  }
}
