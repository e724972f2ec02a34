package dev.treadmill.indexer.view;

import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.CommittedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The rows that each transaction gives a table. They keep no hold of the transaction, since a query
 * may gather many.
 *
 * @param extent what every transaction that gives a row mentions; empty if nearly all give one
 */
public record History<R>(
    Optional<Mention> extent, BiFunction<IndexView, CommittedTransaction, List<R>> rowsOf) {
  public static <R> History<R> of(
      Mention.Topic topic, BiFunction<IndexView, CommittedTransaction, List<R>> rowsOf) {
    return new History<>(Optional.of(topic.any()), rowsOf);
  }

  public static <R> History<R> dense(BiFunction<IndexView, CommittedTransaction, List<R>> rowsOf) {
    return new History<>(Optional.empty(), rowsOf);
  }

  public Stream<R> all(IndexView view, Versions within) {
    return at(
        view, extent.map(it -> view.versions(it, within)).orElseGet(() -> view.versions(within)));
  }

  public Stream<R> ofAccount(IndexView view, Address account, Versions within) {
    return mentioning(view, Mention.Topic.ACCOUNT.of(account), within);
  }

  public Stream<R> mentioning(IndexView view, Mention mention, Versions within) {
    return at(view, view.versions(mention, within));
  }

  public Stream<R> inBlock(IndexView view, long height, Versions within) {
    return view.ledger()
        .block(height)
        .map(Block::header)
        .map(block -> all(view, within.within(block.firstVersion(), block.lastVersion())))
        .orElseGet(Stream::empty);
  }

  public Stream<R> at(IndexView view, Stream<Long> versions) {
    return versions.flatMap(
        version ->
            view.transaction(version).map(t -> rowsOf.apply(view, t)).orElse(List.of()).stream());
  }
}
