package dev.treadmill.rpc.json;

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
import java.util.List;
import java.util.Locale;

/** Authenticators in the REST API's JSON. {@link SignatureInput} reads them back. */
final class SignatureJson {
  private SignatureJson() {}

  static JsonWriter write(Authenticator authenticator, JsonWriter out) {
    return switch (authenticator.form()) {
      case ED25519, MULTI_ED25519 -> account(authenticator.sender(), out);
      // A fullnode has one `type` for both levels, and the outer one wins.
      case SINGLE_SENDER ->
          members(authenticator.sender(), begin("single_sender", out)).endObject();
      case MULTI_AGENT -> several(authenticator, begin("multi_agent_signature", out)).endObject();
      case FEE_PAYER -> several(authenticator, begin("fee_payer_signature", out)).endObject();
    };
  }

  private static JsonWriter several(Authenticator authenticator, JsonWriter out) {
    account(authenticator.sender(), out.name("sender"));
    out.name("secondary_signer_addresses")
        .array(authenticator.secondary(), (signer, to) -> to.address(signer.address()));
    out.name("secondary_signers")
        .array(authenticator.secondary(), (signer, to) -> account(signer.authenticator(), to));
    if (authenticator.feePayer().isPresent()) {
      Signer payer = authenticator.feePayer().get();
      out.name("fee_payer_address").address(payer.address());
      account(payer.authenticator(), out.name("fee_payer_signer"));
    }
    return out;
  }

  private static JsonWriter account(AccountAuthenticator authenticator, JsonWriter out) {
    return members(authenticator, begin(typeOf(authenticator), out)).endObject();
  }

  private static String typeOf(AccountAuthenticator authenticator) {
    if (authenticator instanceof AccountAuthenticator.OfEd25519) {
      return "ed25519_signature";
    } else if (authenticator instanceof AccountAuthenticator.OfMultiEd25519) {
      return "multi_ed25519_signature";
    } else if (authenticator instanceof AccountAuthenticator.SingleKey) {
      return "single_key_signature";
    } else if (authenticator instanceof AccountAuthenticator.MultiKey) {
      return "multi_key_signature";
    } else if (authenticator instanceof AccountAuthenticator.Abstraction) {
      return "abstraction_signature";
    }
    return "no_account_signature";
  }

  private static JsonWriter members(AccountAuthenticator authenticator, JsonWriter out) {
    if (authenticator instanceof AccountAuthenticator.OfEd25519 single) {
      out.name("public_key").hex(single.publicKey()).name("signature").hex(single.signature());
    } else if (authenticator instanceof AccountAuthenticator.OfMultiEd25519 multi) {
      multiEd25519(multi.publicKey().unwrap(), multi.signature().unwrap(), out);
    } else if (authenticator instanceof AccountAuthenticator.SingleKey single) {
      key(single.publicKey(), out.name("public_key"));
      signature(single.signature(), out.name("signature"));
    } else if (authenticator instanceof AccountAuthenticator.MultiKey multi) {
      multiKey(multi, out);
    } else if (authenticator instanceof AccountAuthenticator.Abstraction abstraction) {
      out.name("function_info").plain(abstraction.function().toString());
      out.name("auth_data").hex(BcsWriter.encode(abstraction::writeAuthData));
    }
    return out;
  }

  private static void multiEd25519(byte[] key, byte[] signature, JsonWriter out) {
    out.name("public_keys").array(MultiEd25519.keys(key), (each, to) -> to.hex(each));
    out.name("signatures").array(MultiEd25519.signatures(signature), (each, to) -> to.hex(each));
    out.name("threshold").number(MultiEd25519.threshold(key));
    out.name("bitmap").hex(MultiEd25519.bitmap(signature));
  }

  private static void multiKey(AccountAuthenticator.MultiKey multi, JsonWriter out) {
    out.name("public_keys").array(multi.publicKeys(), SignatureJson::key);
    out.name("signatures").beginArray();
    List<Integer> signers = MultiEd25519.signers(multi.bitmap());
    // In a simulation, nothing has checked that the two agree.
    for (int i = 0; i < Math.min(signers.size(), multi.signatures().size()); i++) {
      out.beginObject().name("index").number(signers.get(i));
      signature(multi.signatures().get(i), out.name("signature"));
      out.endObject();
    }
    out.endArray().name("signatures_required").number(multi.threshold());
  }

  private static void key(AnyPublicKey key, JsonWriter out) {
    tagged(key.kind().name().toLowerCase(Locale.ROOT), key.key(), out);
  }

  private static void signature(AnySignature signature, JsonWriter out) {
    if (signature instanceof AnySignature.OfEd25519 ed25519) {
      tagged("ed25519", ed25519.signature(), out);
    } else if (signature instanceof AnySignature.OfSecp256k1 secp256k1) {
      tagged("secp256k1_ecdsa", secp256k1.signature(), out);
    } else if (signature instanceof KeylessPlaceholder keyless) {
      tagged("keyless", keyless.content(), out);
    } else {
      tagged(
          "web_authn",
          Bytes.wrap(BcsWriter.encode(((PasskeyAssertion) signature)::writeContent)),
          out);
    }
  }

  private static void tagged(String type, Bytes value, JsonWriter out) {
    begin(type, out).name("value").hex(value).endObject();
  }

  private static JsonWriter begin(String type, JsonWriter out) {
    return out.beginObject().name("type").plain(type);
  }
}
