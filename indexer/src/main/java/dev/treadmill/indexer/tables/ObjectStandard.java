package dev.treadmill.indexer.tables;

import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.indexer.view.StoredObject;
import dev.treadmill.types.Address;
import dev.treadmill.types.state.StateKey;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The digital assets at 0x4, where each collection and each token is an object. */
final class ObjectStandard implements TokenStandard {
  @Override
  public String name() {
    return "v2";
  }

  @Override
  public Stream<Collection> collections(IndexView view) {
    return view.links(Link.Type.COLLECTION_OF_CREATOR)
        .flatMap(link -> collection(view, link.address()));
  }

  @Override
  public Stream<Collection> collectionsBy(IndexView view, Address creator) {
    return view.links(Link.Type.COLLECTION_OF_CREATOR, creator)
        .flatMap(link -> collection(view, link.address()));
  }

  @Override
  public Stream<Collection> collection(IndexView view, Address id) {
    return StoredObject.at(view, id)
        .flatMap(object -> object.get(Framework.COLLECTION).map(data -> collection(object, data)))
        .stream();
  }

  @Override
  public Stream<Token> tokens(IndexView view) {
    return view.links(Link.Type.TOKEN).flatMap(link -> token(view, link.address()));
  }

  @Override
  public Stream<Token> tokensIn(IndexView view, Address collection) {
    return view.links(Link.Type.TOKEN_OF_COLLECTION, collection)
        .flatMap(link -> token(view, link.address()));
  }

  @Override
  public Stream<Token> token(IndexView view, Address id) {
    return tokenObject(view, id).map(this::token);
  }

  @Override
  public Stream<Token> tokenUnder(IndexView view, StateKey key) {
    return StoredObject.addressOf(key).stream().flatMap(id -> token(view, id));
  }

  @Override
  public Stream<Ownership> ownershipsUnder(IndexView view, StateKey key) {
    return StoredObject.addressOf(key).stream().flatMap(id -> ownershipsIn(view, id));
  }

  @Override
  public Stream<Ownership> ownershipsOf(IndexView view, Token token) {
    return ownershipsIn(view, token.id());
  }

  @Override
  public Stream<Ownership> ownershipsBy(IndexView view, Address owner) {
    return view.links(Link.Type.OBJECT_OF_OWNER, owner)
        .flatMap(link -> tokenObject(view, link.address()))
        .map(object -> ownership(object, owner));
  }

  @Override
  public Stream<Ownership> ownershipsIn(IndexView view, Address storage) {
    return tokenObject(view, storage)
        .flatMap(
            object ->
                view.links(Link.Type.OWNER_OF_TOKEN, storage)
                    .map(link -> ownership(object, link.address())));
  }

  private Collection collection(StoredObject object, Framework.Collection data) {
    Supply supply =
        Framework.TOKEN_COUNTS.stream()
            .flatMap(kind -> object.get(kind).stream())
            .findFirst()
            .map(count -> new Supply(count.current(), count.maximum(), Optional.of(count.minted())))
            .orElse(new Supply(0, Optional.empty(), Optional.empty()));
    return new Collection(
        this,
        object.address(),
        data.creator(),
        data.name(),
        data.description(),
        data.uri(),
        supply,
        object.get(Framework.MUTABILITY),
        object.get(Framework.PROPERTIES),
        Optional.empty(),
        Optional.empty(),
        Stamp.at(object.view(), object.version()));
  }

  private Token token(StoredObject object) {
    Framework.Token data = object.get(Framework.TOKEN).orElseThrow();
    return new Token(
        this,
        object.address(),
        data.collection(),
        object.get(Framework.TOKEN_NAME).orElse(data.name()),
        data.description(),
        data.uri(),
        object.get(Framework.PROPERTIES).orElse(Map.of()),
        Optional.of(object.deleted()),
        Optional.empty(),
        Stamp.at(object.view(), object.version()));
  }

  private Ownership ownership(StoredObject token, Address owner) {
    boolean soulbound = !token.core().ungated();
    Binding binding =
        new Binding(soulbound, soulbound || token.get(Framework.UNTRANSFERABLE).isPresent());
    long amount = !token.deleted() && token.owner().equals(owner) ? 1 : 0;
    return new Ownership(
        token(token),
        owner,
        token.address(),
        amount,
        Optional.of(binding),
        Optional.empty(),
        new Stamp(token.view(), () -> lastTouched(token, owner)));
  }

  private static Stream<StoredObject> tokenObject(IndexView view, Address id) {
    return view
        .since(Link.of(Link.Type.TOKEN, Address.ZERO, id))
        .flatMap(known -> StoredObject.having(view, id, Framework.TOKEN))
        .stream();
  }

  /** A former owner's row was last touched when the token left. */
  private static long lastTouched(StoredObject token, Address owner) {
    if (token.owner().equals(owner)) {
      return token.version();
    }
    return TokenActivity.ofParty(token.view(), token.address(), Versions.NEWEST_FIRST)
        .filter(it -> it.token().equals(token.address()) && it.from().equals(Optional.of(owner)))
        .findFirst()
        .map(it -> it.origin().version())
        .orElse(token.version());
  }
}
