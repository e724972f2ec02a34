package dev.treadmill.indexer.tables;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.layouts.Layout;
import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.indexer.layouts.LegacyTokens.CollectionId;
import dev.treadmill.indexer.layouts.LegacyTokens.DataId;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.StateKey;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tokens at 0x3, which are items in the tables of their creators and their owners. */
final class LegacyStandard implements TokenStandard {
  @Override
  public String name() {
    return "v1";
  }

  @Override
  public Stream<Collection> collections(IndexView view) {
    return view.links(Link.Type.LEGACY_CREATOR)
        .flatMap(link -> collectionsBy(view, link.address()));
  }

  @Override
  public Stream<Collection> collectionsBy(IndexView view, Address creator) {
    return resource(view, creator, LegacyTokens.COLLECTIONS)
        .flatMap(
            tables ->
                keys(view, tables.collections())
                    .flatMap(key -> collection(view, creator, tables.collections(), key)));
  }

  @Override
  public Stream<Collection> collection(IndexView view, Address id) {
    return view.links(Link.Type.LEGACY_COLLECTION, id)
        .map(link -> BcsReader.decode(link.item().unwrap(), CollectionId::read))
        .flatMap(
            named -> {
              Bytes key = Bytes.wrap(new BcsWriter().string(named.name()).toArray());
              return resource(view, named.creator(), LegacyTokens.COLLECTIONS)
                  .flatMap(tables -> collection(view, named.creator(), tables.collections(), key));
            });
  }

  @Override
  public Stream<Token> tokens(IndexView view) {
    return view.links(Link.Type.LEGACY_TOKEN).flatMap(link -> token(view, link));
  }

  @Override
  public Stream<Token> tokensIn(IndexView view, Address collection) {
    return view.links(Link.Type.LEGACY_TOKEN_OF_COLLECTION, collection)
        .flatMap(link -> token(view, link.address()));
  }

  @Override
  public Stream<Token> token(IndexView view, Address id) {
    return view.links(Link.Type.LEGACY_TOKEN, id).flatMap(link -> token(view, link));
  }

  @Override
  public Stream<Ownership> ownershipsOf(IndexView view, Token token) {
    return view.links(Link.Type.HOLDING_OF_LEGACY_TOKEN, token.id())
        .flatMap(link -> ownershipsUnder(view, link.tableItem()));
  }

  @Override
  public Stream<Token> tokenUnder(IndexView view, StateKey key) {
    if (!(key instanceof StateKey.TableItem item)) {
      return Stream.empty();
    }
    // Another table may have the same keys as the creator's.
    return LegacyTokens.asKey(item.key(), DataId::read).stream()
        .filter(
            id ->
                resource(view, id.collection().creator(), LegacyTokens.COLLECTIONS)
                    .anyMatch(tables -> tables.kinds().equals(item.handle())))
        .flatMap(id -> token(view, id));
  }

  @Override
  public Stream<Ownership> ownershipsUnder(IndexView view, StateKey key) {
    return key instanceof StateKey.TableItem item
        ? ownersOf(view, item.handle()).flatMap(owner -> ownership(view, owner, item))
        : Stream.empty();
  }

  @Override
  public Stream<Ownership> ownershipsBy(IndexView view, Address owner) {
    return resource(view, owner, LegacyTokens.STORE).flatMap(table -> holdings(view, owner, table));
  }

  @Override
  public Stream<Ownership> ownershipsIn(IndexView view, Address storage) {
    return ownersOf(view, storage).flatMap(owner -> holdings(view, owner, storage));
  }

  private Stream<Collection> collection(IndexView view, Address creator, Address table, Bytes key) {
    return read(
        view,
        new StateKey.TableItem(table, key),
        LegacyTokens.COLLECTION,
        (data, item) ->
            new Collection(
                this,
                new CollectionId(creator, data.name()).hash(),
                creator,
                data.name(),
                data.description(),
                data.uri(),
                new Supply(
                    item.deleted() ? 0 : data.supply(),
                    Optional.of(data.maximum()),
                    Optional.empty()),
                Optional.of(new Framework.Mutability(data.mutableDescription(), data.mutableUri())),
                Optional.empty(),
                Optional.of(table),
                Optional.of(data),
                Stamp.at(view, item.version())));
  }

  private Stream<Token> token(IndexView view, Link link) {
    return token(view, BcsReader.decode(link.item().unwrap(), DataId::read));
  }

  private Stream<Token> token(IndexView view, DataId id) {
    Bytes key = Bytes.wrap(BcsWriter.encode(id::write));
    return resource(view, id.collection().creator(), LegacyTokens.COLLECTIONS)
        .flatMap(
            tables ->
                read(
                    view,
                    new StateKey.TableItem(tables.kinds(), key),
                    LegacyTokens.KIND,
                    (kind, item) ->
                        new Token(
                            this,
                            id.hash(),
                            id.collection().hash(),
                            id.name(),
                            kind.description(),
                            kind.uri(),
                            kind.properties(),
                            Optional.empty(),
                            Optional.of(new LegacyKind(id, item.deleted() ? kind.burnt() : kind)),
                            Stamp.at(view, item.version()))));
  }

  private Stream<Ownership> holdings(IndexView view, Address owner, Address table) {
    return keys(view, table)
        .flatMap(key -> ownership(view, owner, new StateKey.TableItem(table, key)));
  }

  private Stream<Ownership> ownership(IndexView view, Address owner, StateKey.TableItem key) {
    return read(
            view,
            key,
            LegacyTokens.HOLDING,
            (held, item) ->
                token(view, held.id().kind())
                    .map(
                        token ->
                            new Ownership(
                                token,
                                owner,
                                key.handle(),
                                item.deleted() ? 0 : held.amount(),
                                Optional.empty(),
                                Optional.of(held),
                                Stamp.at(view, item.version()))))
        .flatMap(Function.identity());
  }

  /** It is empty for a table that is not a token store's, such as a marketplace's own. */
  static Stream<Address> ownersOf(IndexView view, Address table) {
    return view.links(Link.Type.OWNER_OF_LEGACY_STORE, table).map(Link::address);
  }

  static Stream<Bytes> keys(IndexView view, Address table) {
    return view.links(Link.Type.KEY_OF_TABLE, table).map(Link::item);
  }

  static <T> Stream<T> resource(IndexView view, Address account, Layout<T> layout) {
    return read(
        view, new StateKey.Resource(account, layout.type()), layout, (value, item) -> value);
  }

  static <T, R> Stream<R> read(
      IndexView view, StateKey key, Layout<T> layout, BiFunction<T, IndexView.Item, R> row) {
    return view
        .item(key)
        .flatMap(item -> layout.read(item.data()).map(value -> row.apply(value, item)))
        .stream();
  }
}
