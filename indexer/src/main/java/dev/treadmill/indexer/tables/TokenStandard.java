package dev.treadmill.indexer.tables;

import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.types.Address;
import dev.treadmill.types.state.StateKey;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of the two ways in which a chain keeps tokens, as the rows that the token tables share. */
interface TokenStandard {
  /** A value that the standard does not have is empty. */
  record Collection(
      TokenStandard standard,
      Address id,
      Address creator,
      String name,
      String description,
      String uri,
      Supply supply,
      Optional<Framework.Mutability> mutability,
      Optional<Map<String, String>> properties,
      Optional<Address> table,
      Optional<LegacyTokens.Collection> legacy,
      Stamp stamp) {}

  /** How many tokens a collection has, may have, and has ever had. */
  record Supply(long current, Optional<Long> maximum, Optional<Long> minted) {}

  /** A token that has been burnt is as it last was. */
  record Token(
      TokenStandard standard,
      Address id,
      Address collection,
      String name,
      String description,
      String uri,
      Map<String, String> properties,
      Optional<Boolean> deleted,
      Optional<LegacyKind> legacy,
      Stamp stamp) {}

  record LegacyKind(LegacyTokens.DataId id, LegacyTokens.Kind data) {}

  /** A token and one who owns it or has owned it. A former owner's amount is zero. */
  record Ownership(
      Token token,
      Address owner,
      Address storage,
      long amount,
      Optional<Binding> binding,
      Optional<LegacyTokens.Holding> legacy,
      Stamp stamp) {}

  /** What ties a token that is an object to its owner. */
  record Binding(boolean soulbound, boolean untransferable) {}

  /** When a row last changed. Finding out can take reads, so it waits until a query asks. */
  record Stamp(IndexView view, LongSupplier finder) {
    static Stamp at(IndexView view, long version) {
      return new Stamp(view, () -> version);
    }

    long version() {
      return finder.getAsLong();
    }

    @Nullable LocalDateTime time() {
      return view.timeOf(version());
    }
  }

  /** Its {@code token_standard}. */
  String name();

  Stream<Collection> collections(IndexView view);

  Stream<Collection> collectionsBy(IndexView view, Address creator);

  Stream<Collection> collection(IndexView view, Address id);

  Stream<Token> tokens(IndexView view);

  Stream<Token> tokensIn(IndexView view, Address collection);

  Stream<Token> token(IndexView view, Address id);

  /** The token whose data a key holds, if it holds one's. */
  Stream<Token> tokenUnder(IndexView view, StateKey key);

  /** The ownerships that change with what a key holds. */
  Stream<Ownership> ownershipsUnder(IndexView view, StateKey key);

  Stream<Ownership> ownershipsOf(IndexView view, Token token);

  Stream<Ownership> ownershipsBy(IndexView view, Address owner);

  Stream<Ownership> ownershipsIn(IndexView view, Address storage);
}
