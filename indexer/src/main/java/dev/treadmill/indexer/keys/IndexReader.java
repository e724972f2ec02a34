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
    BiPredicate<Numbered<Mention>, Boolean> collect =
        (key, present) -> page.add(key.number()) && page.size() < PAGE;
    var range = Range.of(IndexSchema.MENTIONS, mention, within.first(), within.last());
    if (within.descending()) {
      database.scanBackwards(range, collect);
    } else {
      database.scan(range, collect);
    }
    return page;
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
