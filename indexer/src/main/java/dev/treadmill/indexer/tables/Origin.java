package dev.treadmill.indexer.tables;

import dev.treadmill.indexer.view.Formats;
import dev.treadmill.types.Address;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.LocalDateTime;
import java.util.Optional;

/** What the rows of the history tables say of their transaction. */
record Origin(
    long version,
    long height,
    LocalDateTime time,
    boolean success,
    Optional<MemberId> function,
    Optional<Address> feePayer) {
  static Origin of(CommittedTransaction committed) {
    Optional<SignedTransaction> signed =
        committed.transaction() instanceof SignedTransaction user
            ? Optional.of(user)
            : Optional.empty();
    return new Origin(
        committed.version(),
        committed.blockHeight(),
        Formats.time(committed.timestampMicros()),
        committed.info().status().isSuccess(),
        signed
            .flatMap(user -> user.raw().payload().executable())
            .map(call -> call instanceof EntryFunction entry ? entry.function() : null),
        signed.flatMap(user -> user.authenticator().feePayer()).map(Signer::address));
  }

  Optional<String> functionId() {
    return function.map(Formats::function);
  }
}
