package dev.treadmill.indexer.keys;

import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The links to legacy tokens. Those live in tables, whose keys do not say what type they have, so a
 * key that only looks like a token's id is linked too. Readers look for it in the table where the
 * token would be, and find nothing.
 */
final class LegacyLinks {
  private LegacyLinks() {}

  static List<Link> ofResource(Address account, StructTag type, Bytes data) {
    if (type.equals(LegacyTokens.COLLECTIONS.type())) {
      Stream<Link> table =
          LegacyTokens.COLLECTIONS.read(data).stream()
              .map(tables -> ofTable(tables.collections(), account));
      return Stream.concat(
              Stream.of(Link.of(Link.Type.LEGACY_CREATOR, Address.ZERO, account)), table)
          .toList();
    }
    if (type.equals(LegacyTokens.OFFERS.type())) {
      return LegacyTokens.OFFERS.read(data).map(table -> ofTable(table, account)).stream().toList();
    }
    Optional<Address> holdings =
        type.equals(LegacyTokens.STORE.type()) ? LegacyTokens.STORE.read(data) : Optional.empty();
    return holdings.map(table -> Link.of(Link.Type.OWNER_OF_LEGACY_STORE, table, account)).stream()
        .toList();
  }

  static List<Link> ofItem(StateKey.TableItem item) {
    Consumer<BcsWriter> place = out -> out.put(item.handle()::write).bytes(item.key());
    List<Link> links = new ArrayList<>();
    LegacyTokens.asKey(item.key(), LegacyTokens.TokenId::read)
        .ifPresent(
            id -> links.add(link(Link.Type.HOLDING_OF_LEGACY_TOKEN, id.kind().hash(), place)));
    LegacyTokens.asKey(item.key(), LegacyTokens.DataId::read)
        .ifPresent(id -> links.addAll(ofKind(id)));
    LegacyTokens.asKey(item.key(), LegacyTokens.OfferId::read)
        .ifPresent(id -> links.add(link(Link.Type.OFFER_OF_RECEIVER, id.receiver(), place)));
    return links;
  }

  static List<Link> ofEvent(Event event) {
    return LegacyTokens.COLLECTION_CREATIONS.stream()
        .flatMap(form -> form.in(event).stream())
        .map(LegacyLinks::ofCollection)
        .toList();
  }

  private static Link ofTable(Address table, Address account) {
    return Link.of(Link.Type.OWNER_OF_LEGACY_TABLE, table, account);
  }

  private static List<Link> ofKind(LegacyTokens.DataId id) {
    return List.of(
        link(Link.Type.LEGACY_TOKEN, id.hash(), id::write),
        Link.of(Link.Type.LEGACY_TOKEN_OF_COLLECTION, id.collection().hash(), id.hash()),
        ofCollection(id.collection()));
  }

  private static Link ofCollection(LegacyTokens.CollectionId id) {
    return link(Link.Type.LEGACY_COLLECTION, id.hash(), id::write);
  }

  private static Link link(Link.Type type, Address subject, Consumer<BcsWriter> item) {
    return new Link(type, subject, Bytes.wrap(BcsWriter.encode(item)));
  }
}
