package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.types.Hex;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.AnyPublicKey;
import dev.treadmill.types.auth.AnySignature;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.auth.KeylessPlaceholder;
import dev.treadmill.types.auth.PasskeyAssertion;
import dev.treadmill.types.bcs.BcsWriter;
import dev.treadmill.types.crypto.MultiEd25519;
import java.util.List;
import java.util.Locale;

/** Authenticators in the REST API's JSON. {@link SignatureInput} reads them back. */
final class SignatureJson {
  private SignatureJson() {}

  static ObjectNode of(Authenticator authenticator) {
    ObjectNode sender = of(authenticator.sender());
    return switch (authenticator.form()) {
      case ED25519, MULTI_ED25519 -> sender;
      // A fullnode has one `type` for both levels, and the outer one wins.
      case SINGLE_SENDER -> sender.put("type", "single_sender");
      case MULTI_AGENT -> several(authenticator, sender, "multi_agent_signature");
      case FEE_PAYER -> several(authenticator, sender, "fee_payer_signature");
    };
  }

  private static ObjectNode several(Authenticator authenticator, ObjectNode sender, String type) {
    ObjectNode json = typed(type).set("sender", sender);
    json.set(
        "secondary_signer_addresses",
        Json.array(authenticator.secondary(), signer -> Json.text(Names.of(signer.address()))));
    json.set(
        "secondary_signers",
        Json.array(authenticator.secondary(), signer -> of(signer.authenticator())));
    authenticator
        .feePayer()
        .ifPresent(
            payer ->
                json.put("fee_payer_address", Names.of(payer.address()))
                    .set("fee_payer_signer", of(payer.authenticator())));
    return json;
  }

  private static ObjectNode of(AccountAuthenticator authenticator) {
    if (authenticator instanceof AccountAuthenticator.OfEd25519 single) {
      return typed("ed25519_signature")
          .put("public_key", single.publicKey().toString())
          .put("signature", single.signature().toString());
    }
    if (authenticator instanceof AccountAuthenticator.OfMultiEd25519 multi) {
      return multiEd25519(multi.publicKey().unwrap(), multi.signature().unwrap());
    }
    if (authenticator instanceof AccountAuthenticator.SingleKey single) {
      ObjectNode json = typed("single_key_signature").set("public_key", of(single.publicKey()));
      return json.set("signature", of(single.signature()));
    }
    if (authenticator instanceof AccountAuthenticator.MultiKey multi) {
      return multiKey(multi);
    }
    if (authenticator instanceof AccountAuthenticator.Abstraction abstraction) {
      return typed("abstraction_signature")
          .put("function_info", abstraction.function().toString())
          .put("auth_data", Hex.encode(BcsWriter.encode(abstraction::writeAuthData)));
    }
    return typed("no_account_signature");
  }

  private static ObjectNode multiEd25519(byte[] key, byte[] signature) {
    ObjectNode json = typed("multi_ed25519_signature");
    json.set("public_keys", Json.array(MultiEd25519.keys(key), Json::text));
    json.set("signatures", Json.array(MultiEd25519.signatures(signature), Json::text));
    return json.put("threshold", MultiEd25519.threshold(key))
        .put("bitmap", MultiEd25519.bitmap(signature).toString());
  }

  private static ObjectNode multiKey(AccountAuthenticator.MultiKey multi) {
    ObjectNode json =
        typed("multi_key_signature")
            .set("public_keys", Json.array(multi.publicKeys(), SignatureJson::of));
    ArrayNode signatures = json.putArray("signatures");
    List<Integer> signers = MultiEd25519.signers(multi.bitmap());
    // In a simulation, nothing has checked that the two agree.
    for (int i = 0; i < Math.min(signers.size(), multi.signatures().size()); i++) {
      signatures
          .addObject()
          .put("index", signers.get(i))
          .set("signature", of(multi.signatures().get(i)));
    }
    return json.put("signatures_required", multi.threshold());
  }

  private static ObjectNode of(AnyPublicKey key) {
    return typed(key.kind().name().toLowerCase(Locale.ROOT)).put("value", key.key().toString());
  }

  private static ObjectNode of(AnySignature signature) {
    if (signature instanceof AnySignature.OfEd25519 ed25519) {
      return typed("ed25519").put("value", ed25519.signature().toString());
    }
    if (signature instanceof AnySignature.OfSecp256k1 secp256k1) {
      return typed("secp256k1_ecdsa").put("value", secp256k1.signature().toString());
    }
    if (signature instanceof KeylessPlaceholder keyless) {
      return typed("keyless").put("value", keyless.content().toString());
    }
    return typed("web_authn")
        .put("value", Hex.encode(BcsWriter.encode(((PasskeyAssertion) signature)::writeContent)));
  }

  private static ObjectNode typed(String type) {
    return Json.object().put("type", type);
  }
}
