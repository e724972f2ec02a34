package dev.treadmill.indexer.keys;

import dev.treadmill.storage.kv.Codec;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import java.util.List;

/** All that the indexer stores. Any change to it, or to what is extracted, needs a new format. */
final class IndexSchema {
  /** An index of another format is emptied and made again. */
  static final long FORMAT = 3;

  /**
   * What one transaction added, which is what undoing it removes.
   *
   * @param root the ledger's accumulator root after it, which tells whether the ledger still has it
   */
  record Step(Hash root, List<Mention> mentions, List<Link> newLinks) {}

  static final Column<String, Long> SETTINGS = new Column<>(0, Codec.STRING, Codec.ORDERED);

  static final Column<Long, Step> JOURNAL =
      new Column<>(
          1,
          Codec.ORDERED,
          new Codec<>(
              (step, out) ->
                  out.put(step.root()::write)
                      .list(step.mentions(), Mention::write)
                      .list(step.newLinks(), Link::write),
              in -> new Step(Hash.read(in), in.list(Mention::read), in.list(Link::read))));

  /**
   * By mention and version. The value counts the mentions so far, or is 0 if they are not numbered.
   */
  static final Column<Numbered<Mention>, Integer> MENTIONS =
      new Column<>(
          2,
          new Codec<>(Mention::write, Mention::read).numbered(),
          new Codec<>((number, out) -> out.uleb128(number), BcsReader::uleb128));

  /** The version at which each link was first seen. */
  static final Column<Link, Long> LINKS =
      new Column<>(3, new Codec<>(Link::write, Link::read), Codec.ORDERED);

  private IndexSchema() {}

  /** A column of any format, as bytes. */
  static Column<Bytes, Bytes> raw(int id) {
    Codec<Bytes> bytes =
        new Codec<>(
            (value, out) -> out.fixed(value.unwrap()), in -> Bytes.wrap(in.fixed(in.remaining())));
    return new Column<>(id, bytes, bytes);
  }
}
