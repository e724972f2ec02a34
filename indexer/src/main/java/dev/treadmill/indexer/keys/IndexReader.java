package dev.treadmill.indexer.keys;

import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.storage.kv.Reads;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Pages of the stored keys, as far as they belong to one view of the ledger. */
public record IndexReader(Reads database, LedgerView ledger) {
  public static final int PAGE = 64;

  public List<Long> versions(Mention mention, Versions within) {
    List<Long> page = new ArrayList<>();
    BiPredicate<Numbered<Mention>, Integer> collect =
        (key, number) -> page.add(key.number()) && page.size() < PAGE;
    var range = Range.of(IndexSchema.MENTIONS, mention, within.first(), within.last());
    if (within.descending()) {
      database.scanBackwards(range, collect);
    } else {
      database.scan(range, collect);
    }
    return page;
  }

  /** How many versions have a numbered mention. It reads the first and the last. */
  public long count(Mention mention, Versions within) {
    if (!mention.isNumbered()) {
      throw new IllegalArgumentException(mention + " is not numbered.");
    }
    var range = Range.of(IndexSchema.MENTIONS, mention, within.first(), within.last());
    List<Integer> first = database.values(range, 1);
    return first.isEmpty()
        ? 0
        : database.last(range).map(last -> last.getValue() - first.get(0) + 1).orElse(0);
  }

  /** The links of a type, and perhaps of one subject, that follow {@code after}. */
  public List<Link> links(Link.Type type, Optional<Address> subject, Optional<Link> after) {
    BcsWriter prefix = new BcsWriter().uleb128(type.ordinal());
    subject.ifPresent(address -> address.write(prefix));
    var all = Range.prefixed(IndexSchema.LINKS, Bytes.wrap(prefix.toArray()));
    List<Link> page = new ArrayList<>();
    database.scan(
        after.map(all::from).orElse(all),
        (link, since) -> {
          if (since <= ledger.version() && !after.equals(Optional.of(link))) {
            page.add(link);
          }
          return page.size() < PAGE;
        });
    return page;
  }

  /** The version at which a link was first seen. */
  public Optional<Long> since(Link link) {
    return database.get(IndexSchema.LINKS, link).filter(since -> since <= ledger.version());
  }
}
