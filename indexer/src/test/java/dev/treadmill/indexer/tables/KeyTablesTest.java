package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.IndexedChain.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.indexer.IndexedChain;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class KeyTablesTest {
  private static final EntryFunction ANY_CALL =
      EntryFunction.of("0x1::aptos_account::transfer", Address.ONE::write, out -> out.u64(1));

  @AutoClose private final IndexedChain chain = new IndexedChain();
  private final Ed25519Key alice = chain.fundedKey();

  @Test
  void aRotationToAMultiKeyMovesTheAccountToItsMembers() {
    Bytes member = chain.newKey().publicKey();
    byte[] multiKey =
        new BcsWriter().fixed(member.unwrap()).fixed(alice.publicKey().unwrap()).u8(1).toArray();
    Address authKey = Scheme.MULTI_ED25519.derive(multiKey);
    chain.run(alice, ANY_CALL);
    assertThat(accountsOf(alice.address())).isEmpty();

    chain.run(
        alice,
        EntryFunction.of(
            "0x1::account::rotate_authentication_key_from_public_key",
            out -> out.u8(1),
            out -> out.bytes(multiKey)));

    assertThat(accountsOf(authKey)).containsExactly(alice.address().toLongString() + " false");
    var members = chain.rows("public_key_auth_keys", "public_key", member);
    assertThat(show(members, "auth_key", "is_public_key_used"))
        .containsExactly(authKey.toLongString() + " false");
  }

  @Test
  void aNewKeyCountsAsUsedOnceItHasSigned() {
    Ed25519Key key = chain.newKey();
    chain.run(
        alice,
        EntryFunction.of(
            "0x1::account::rotate_authentication_key_call",
            out -> out.bytes(key.address().toArray())));
    assertThat(accountsOf(key.address()))
        .containsExactly(alice.address().toLongString() + " false");

    chain.run(alice.address(), key, ANY_CALL);

    assertThat(accountsOf(key.address())).containsExactly(alice.address().toLongString() + " true");
  }

  private List<String> accountsOf(Address authKey) {
    var rows = chain.rows("auth_key_account_addresses", "auth_key", authKey);
    return show(rows, "account_address", "is_auth_key_used");
  }
}
