package dev.treadmill.indexer.view;

import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.CommittedTransaction;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The rows that each transaction gives a table. They keep no hold of the transaction, since a query
 * may gather many.
 */
public record History<R>(BiFunction<IndexView, CommittedTransaction, List<R>> rowsOf) {
  public Stream<R> all(IndexView view, Versions within) {
    return at(view, view.versions(within));
  }

  public Stream<R> ofAccount(IndexView view, Address account, Versions within) {
    return at(view, view.versions(new Mention(Mention.Topic.ACCOUNT, account), within));
  }

  public Stream<R> at(IndexView view, Stream<Long> versions) {
    return versions.flatMap(
        version ->
            view.transaction(version).map(t -> rowsOf.apply(view, t)).orElse(List.of()).stream());
  }
}
