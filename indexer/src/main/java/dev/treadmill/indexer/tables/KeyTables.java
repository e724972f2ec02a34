package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;

import dev.treadmill.indexer.keys.KeyMember;
import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.StateKey;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables by which a wallet finds the accounts that a key can sign for. */
final class KeyTables {
  private record KeyedAccount(IndexView view, Address authKey, Address account, long version) {
    boolean isUsed() {
      return view.since(Link.of(Link.Type.USER_OF_AUTH_KEY, authKey, account)).isPresent();
    }
  }

  private record Member(IndexView view, KeyMember key) {
    long version() {
      return view.versions(
              new Mention(Mention.Topic.MULTI_KEY, key.authKey()), Versions.NEWEST_FIRST)
          .findFirst()
          .or(() -> view.since(key.link(Link.Type.MEMBER_OF_MULTI_KEY)))
          .orElse(0L);
    }
  }

  private KeyTables() {}

  static Table accounts() {
    return Table.current(
            "auth_key_account_addresses",
            view -> accounts(view, view.links(Link.Type.ACCOUNT_OF_AUTH_KEY)))
        .key("account_address")
        .column("auth_key", TEXT, KeyedAccount::authKey)
        .column("account_address", TEXT, KeyedAccount::account)
        .column("is_auth_key_used", BOOLEAN, KeyedAccount::isUsed)
        .column("last_transaction_version", BIGINT, KeyedAccount::version)
        .index("account_address", (view, account) -> account(view, account).stream())
        .index(
            "auth_key",
            (view, key) -> accounts(view, view.links(Link.Type.ACCOUNT_OF_AUTH_KEY, key)))
        .build();
  }

  static Table publicKeys() {
    return Table.current(
            "public_key_auth_keys",
            view -> members(view, view.links(Link.Type.MEMBER_OF_MULTI_KEY)))
        .key("auth_key", "public_key", "public_key_type")
        .column("public_key", TEXT, it -> it.key().publicKey())
        .column("public_key_type", TEXT, it -> it.key().keyType())
        .column("auth_key", TEXT, it -> it.key().authKey())
        .column("account_public_key", TEXT, it -> it.key().multiKey())
        .column("signature_type", TEXT, it -> it.key().signatureType())
        .column(
            "is_public_key_used",
            BOOLEAN,
            it -> it.view().since(it.key().link(Link.Type.SIGNER_OF_MULTI_KEY)).isPresent())
        .column("last_transaction_version", BIGINT, Member::version)
        .index(
            "public_key",
            Bytes::fromHex,
            (view, key, within) ->
                members(view, view.links(Link.Type.MEMBER_OF_MULTI_KEY, KeyMember.subject(key))))
        .build();
  }

  private static Stream<KeyedAccount> accounts(IndexView view, Stream<Link> links) {
    return links.flatMap(
        link ->
            account(view, link.address())
                .filter(it -> it.authKey().equals(link.subject()))
                .stream());
  }

  /** A signer need not have an account's resource, and then its address is its key. */
  private static Optional<KeyedAccount> account(IndexView view, Address address) {
    Optional<IndexView.Item> stored =
        view.item(new StateKey.Resource(address, Framework.AUTH_KEY.type()));
    Address key = stored.flatMap(item -> Framework.AUTH_KEY.read(item.data())).orElse(address);
    return view.since(Link.of(Link.Type.ACCOUNT_OF_AUTH_KEY, key, address))
        .map(first -> stored.map(IndexView.Item::version).orElse(first))
        .map(version -> new KeyedAccount(view, key, address, version));
  }

  private static Stream<Member> members(IndexView view, Stream<Link> links) {
    return links.map(link -> new Member(view, KeyMember.in(link)));
  }
}
