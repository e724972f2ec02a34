package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;

import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.History;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.AnyPublicKey;
import dev.treadmill.types.auth.AnySignature;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.auth.KeylessPlaceholder;
import dev.treadmill.types.auth.PasskeyAssertion;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.crypto.MultiEd25519;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One row for each signature of each signer of a user's transaction. */
final class SignatureTable {
  private static final String VERSION = "transaction_version";

  /** One key's part in an account's consent. */
  private record Part(Bytes publicKey, Bytes signature) {}

  /** The indices are those of the keys that signed, among the keys of a multi-key. */
  private record Consent(String type, int threshold, List<Integer> indices, List<Part> parts) {
    static Consent single(String type, Bytes publicKey, Bytes signature) {
      return new Consent(type, 1, List.of(), List.of(new Part(publicKey, signature)));
    }
  }

  /** The Aptos indexer counts a fee payer as primary, and numbers it past the secondary signers. */
  private record Seat(Signer signer, boolean primary, int index) {}

  private record Signature(Origin origin, Seat seat, Consent consent, int index) {
    Part part() {
      return consent.parts().get(index);
    }
  }

  private SignatureTable() {}

  static Table table() {
    History<Signature> history =
        History.of(Mention.Topic.USER, (view, committed) -> allOf(committed));
    return Table.history("signatures", VERSION, history::all)
        .key("is_sender_primary", "multi_agent_index", "multi_sig_index", VERSION)
        .column(VERSION, BIGINT, it -> it.origin().version())
        .chronological("transaction_block_height", BIGINT, it -> it.origin().height())
        .column("signer", TEXT, it -> it.seat().signer().address())
        .column("is_sender_primary", BOOLEAN, it -> it.seat().primary())
        .column("multi_agent_index", BIGINT, it -> it.seat().index())
        .column("multi_sig_index", BIGINT, Signature::index)
        .column("type", TEXT, it -> it.consent().type() + "_signature")
        .column("threshold", BIGINT, it -> it.consent().threshold())
        .column("public_key_indices", JSONB, it -> it.consent().indices())
        .column("public_key", TEXT, it -> it.part().publicKey())
        .column("signature", TEXT, it -> it.part().signature())
        .index(
            "signer",
            (view, signer, within) ->
                history.mentioning(view, Mention.Topic.USER.of(signer), within))
        .build();
  }

  private static List<Signature> allOf(CommittedTransaction committed) {
    if (!(committed.transaction() instanceof SignedTransaction signed)) {
      return List.of();
    }
    Origin origin = Origin.of(committed);
    List<Signature> rows = new ArrayList<>();
    for (Seat seat : seats(signed)) {
      Consent consent = consent(seat.signer().authenticator());
      for (int i = 0; i < consent.parts().size(); i++) {
        rows.add(new Signature(origin, seat, consent, i));
      }
    }
    return rows;
  }

  private static List<Seat> seats(SignedTransaction signed) {
    Authenticator all = signed.authenticator();
    List<Seat> seats = new ArrayList<>();
    seats.add(new Seat(new Signer(signed.sender(), all.sender()), true, 0));
    for (int i = 0; i < all.secondary().size(); i++) {
      seats.add(new Seat(all.secondary().get(i), false, i));
    }
    all.feePayer().ifPresent(payer -> seats.add(new Seat(payer, true, all.secondary().size() + 1)));
    return seats;
  }

  private static Consent consent(AccountAuthenticator given) {
    if (given instanceof AccountAuthenticator.OfEd25519 single) {
      return Consent.single("ed25519", single.publicKey(), single.signature());
    } else if (given instanceof AccountAuthenticator.SingleKey single) {
      return Consent.single("single_key", single.publicKey().key(), bytesOf(single.signature()));
    } else if (given instanceof AccountAuthenticator.OfMultiEd25519 multi) {
      byte[] key = multi.publicKey().unwrap();
      byte[] signature = multi.signature().unwrap();
      return several(
          "multi_ed25519",
          MultiEd25519.threshold(key),
          MultiEd25519.bitmap(signature),
          MultiEd25519.keys(key),
          MultiEd25519.signatures(signature));
    } else if (given instanceof AccountAuthenticator.MultiKey multi) {
      return several(
          "multi_key",
          multi.threshold(),
          multi.bitmap(),
          multi.publicKeys().stream().map(AnyPublicKey::key).toList(),
          multi.signatures().stream().map(SignatureTable::bytesOf).toList());
    } else if (given instanceof AccountAuthenticator.Abstraction abstraction) {
      return Consent.single(
          "abstraction", abstraction.identity().orElse(Bytes.EMPTY), abstraction.proof());
    }
    return Consent.single("no_account", Bytes.EMPTY, Bytes.EMPTY);
  }

  /** An impersonated account's bitmap need not fit its keys or its signatures. */
  private static Consent several(
      String type, int threshold, Bytes bitmap, List<Bytes> keys, List<Bytes> signatures) {
    List<Integer> indices =
        MultiEd25519.signers(bitmap).stream().filter(it -> it < keys.size()).toList();
    List<Part> parts =
        IntStream.range(0, Math.min(indices.size(), signatures.size()))
            .mapToObj(i -> new Part(keys.get(indices.get(i)), signatures.get(i)))
            .toList();
    return new Consent(type, threshold, indices, parts);
  }

  private static Bytes bytesOf(AnySignature signature) {
    if (signature instanceof AnySignature.OfEd25519 ed25519) {
      return ed25519.signature();
    } else if (signature instanceof AnySignature.OfSecp256k1 secp256k1) {
      return secp256k1.signature();
    } else if (signature instanceof PasskeyAssertion passkey) {
      return Bytes.wrap(BcsWriter.encode(passkey::writeContent));
    }
    return ((KeylessPlaceholder) signature).content();
  }
}
