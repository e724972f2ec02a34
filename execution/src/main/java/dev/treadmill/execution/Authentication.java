package dev.treadmill.execution;

import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides whether a consent, whose signature is already checked, may speak for its account. */
final class Authentication {
  /** In gas units, for all authentication functions of a transaction. Nobody pays if they fail. */
  static final long MAX_GAS = 60;

  private Authentication() {}

  static void check(Draft draft, GasMeter gas, Signer signer) {
    if (signer.authenticator() instanceof AccountAuthenticator.Abstraction abstraction) {
      runFunction(draft, gas, signer.address(), abstraction);
      return;
    }
    Bytes expected = FrameworkState.account(draft.state(), signer.address()).authenticationKey();
    Optional<Bytes> given =
        signer.authenticator().authenticationKey().map(key -> Bytes.wrap(key.toArray()));
    if (!given.equals(Optional.of(expected))) {
      throw new StatusException(
          StatusCode.INVALID_AUTH_KEY,
          "The authentication key of %s is %s, but the public key gives %s."
              .formatted(signer.address(), expected, given.map(Bytes::toString).orElse("none")));
    }
  }

  private static void runFunction(
      Draft draft, GasMeter gas, Address account, AccountAuthenticator.Abstraction abstraction) {
    MemberId function = abstraction.function();
    Value functionInfo =
        Value.struct(
            Value.address(function.module().address()),
            Value.string(function.module().name()),
            Value.string(function.name()));
    List<Value> fields =
        Stream.concat(
                Stream.of(abstraction.digest(), abstraction.proof()),
                abstraction.identity().stream())
            .map(field -> Value.bytes(field.toArray()))
            .toList();
    Value data = Value.variant(abstraction.identity().isPresent() ? 1 : 0, fields);
    try {
      draft.call(
          gas, "account_abstraction", "authenticate", Value.signer(account), functionInfo, data);
    } catch (StatusException failure) {
      if (failure.status() == StatusCode.OUT_OF_GAS) {
        throw new StatusException(
            StatusCode.ACCOUNT_AUTHENTICATION_GAS_LIMIT_EXCEEDED,
            function
                + " may use "
                + MAX_GAS
                + " gas units at most, and no more than max_gas_amount.");
      }
      throw new StatusException(
          failure.status(),
          function
              + " did not authenticate "
              + account
              + ". "
              + draft.move().statusOf(failure).describe());
    }
  }
}
