package dev.treadmill.storage;

import dev.treadmill.storage.kv.Codec;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.tree.Node;
import dev.treadmill.storage.tree.NodeKey;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.TableTypes;
import java.util.List;
import java.util.Optional;

/** Everything that the ledger stores. A change here is a change of {@link DataFolder#FORMAT}. */
final class LedgerSchema {
  /** An event's place in the ledger. */
  record EventLocation(long version, int index) {}

  private static final Codec<Optional<StateValue>> VALUE =
      new Codec<>(StateValue::write, StateValue::read).optional();
  private static final Codec<StateKey> KEY = new Codec<>(StateKey::write, StateKey::read);

  /** Numbers that belong to the chain but not to its state, by name. */
  static final Column<String, Long> SETTINGS = new Column<>(0, Codec.STRING, Codec.ORDERED);

  static final Column<Long, Block> BLOCKS =
      new Column<>(1, Codec.ORDERED, new Codec<>(Block::write, Block::read));

  static final Column<Long, CommittedTransaction> TRANSACTIONS =
      new Column<>(
          2, Codec.ORDERED, new Codec<>(CommittedTransaction::write, CommittedTransaction::read));

  static final Column<Hash, Long> VERSION_BY_HASH = new Column<>(3, Codec.HASH, Codec.ORDERED);

  /** By sender and sequence number; orderless transactions are not here. */
  static final Column<Numbered<Address>, Long> VERSION_BY_SEQUENCE =
      new Column<>(4, Codec.ADDRESS.numbered(), Codec.ORDERED);

  /** By sender and version. */
  static final Column<Numbered<Address>, Long> VERSION_BY_SENDER =
      new Column<>(5, Codec.ADDRESS.numbered(), Codec.ORDERED);

  /** By event handle and sequence number. */
  static final Column<Numbered<Event.Key>, EventLocation> EVENTS =
      new Column<>(
          6,
          new Codec<>(Event.Key::write, Event.Key::read).numbered(),
          new Codec<>(
              (location, out) -> out.u64(location.version()).uleb128(location.index()),
              in -> new EventLocation(in.u64(), in.uleb128())));

  /**
   * Each item's newest value and its version, so that most reads are one look-up. A deleted item
   * stays, without a value, so that this column also lists what existed at any earlier version.
   */
  static final Column<StateKey, Numbered<Optional<StateValue>>> NEWEST_STATE =
      new Column<>(7, KEY, VALUE.numbered());

  /** Every value that an item has had, by key hash and version. */
  static final Column<Numbered<Hash>, Optional<StateValue>> STATE_HISTORY =
      new Column<>(8, Codec.HASH.numbered(), VALUE);

  static final Column<NodeKey, Node> TREE = new Column<>(9, NodeKey.CODEC, Node.CODEC);

  /**
   * By height, the blocks whose {@link StateTree} is stored, with the nodes that it no longer
   * shares with the checkpoint before. Pruning takes the oldest block's entry.
   */
  static final Column<Long, List<NodeKey>> CHECKPOINTS =
      new Column<>(10, Codec.ORDERED, NodeKey.CODEC.list());

  /**
   * By version, counted from the chain's first, the accumulator's full subtrees that end with it:
   * its leaf, then each larger.
   */
  static final Column<Long, List<Hash>> ACCUMULATOR =
      new Column<>(11, Codec.ORDERED, Codec.HASH.list());

  /** By event type and version, the transactions that emitted such an event. */
  static final Column<Numbered<TypeTag>, Long> VERSION_BY_EVENT_TYPE =
      new Column<>(12, new Codec<>(TypeTag::write, TypeTag::read).numbered(), Codec.ORDERED);

  /** By handle and version, the types of the tables that a transaction wrote to. */
  static final Column<Numbered<Address>, TableTypes> TABLE_TYPES =
      new Column<>(13, Codec.ADDRESS.numbered(), new Codec<>(TableTypes::write, TableTypes::read));

  static final Column<Long, Snapshot> SNAPSHOTS =
      new Column<>(14, Codec.ORDERED, new Codec<>(Snapshot::write, Snapshot::read));

  /** One entry, under the empty name, once anything has been pruned. */
  static final Column<String, Horizon> HORIZON =
      new Column<>(
          15,
          Codec.STRING,
          new Codec<>(
              (horizon, out) -> out.u64(horizon.height()).u64(horizon.version()),
              in -> new Horizon(in.u64(), in.u64())));

  private LedgerSchema() {}
}
