package dev.treadmill.indexer;

import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.CommittedTransaction;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The rows that each transaction gives a table. They keep no hold of the transaction, since a query
 * may gather many.
 */
record History<R>(BiFunction<IndexView, CommittedTransaction, List<R>> rowsOf) {
  Stream<R> all(IndexView view, Versions within) {
    return at(view, view.versions(within));
  }

  Stream<R> ofAccount(IndexView view, Address account, Versions within) {
    return at(view, view.versions(new Mention(Mention.Topic.ACCOUNT, account), within));
  }

  Stream<R> at(IndexView view, Stream<Long> versions) {
    return versions.flatMap(
        version ->
            view.transaction(version).map(t -> rowsOf.apply(view, t)).orElse(List.of()).stream());
  }
}
