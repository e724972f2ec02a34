package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.move.MemberId;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads the {@code signature} of a JSON submission. Each part is written as BCS and read back, so
 * that both kinds of submission pass the same checks.
 */
final class SignatureInput {
  private static final List<String> KEY_TYPES =
      List.of("ed25519", "secp256k1_ecdsa", "secp256r1_ecdsa", "keyless", "federated_keyless");
  private static final List<String> SIGNATURE_TYPES =
      List.of("ed25519", "secp256k1_ecdsa", "web_authn", "keyless");

  private SignatureInput() {}

  static Authenticator read(Input input) {
    String type = input.get("type").text();
    if (!type.equals("multi_agent_signature") && !type.equals("fee_payer_signature")) {
      return type.equals("single_sender")
          ? new Authenticator(
              Authenticator.Form.SINGLE_SENDER,
              account(input, innerType(input)),
              List.of(),
              Optional.empty())
          : Authenticator.of(account(input));
    }
    AccountAuthenticator sender = account(input.get("sender"));
    List<Signer> secondary =
        Authenticator.pair(
            input.listAt("secondary_signer_addresses", Input::address),
            input.listAt("secondary_signers", SignatureInput::account));
    if (type.equals("multi_agent_signature")) {
      return new Authenticator(Authenticator.Form.MULTI_AGENT, sender, secondary, Optional.empty());
    }
    Signer payer =
        new Signer(
            input.get("fee_payer_address").address(), account(input.get("fee_payer_signer")));
    return new Authenticator(Authenticator.Form.FEE_PAYER, sender, secondary, Optional.of(payer));
  }

  /** A single sender's own type is not written, but its members give it away. */
  private static String innerType(Input input) {
    JsonNode json = input.json();
    if (json.has("public_key")) {
      return json.get("public_key").isObject() ? "single_key_signature" : "ed25519_signature";
    }
    if (json.has("public_keys")) {
      return json.has("bitmap") ? "multi_ed25519_signature" : "multi_key_signature";
    }
    return json.has("function_info") ? "abstraction_signature" : "no_account_signature";
  }

  private static AccountAuthenticator account(Input input) {
    return account(input, input.get("type").text());
  }

  private static AccountAuthenticator account(Input input, String type) {
    BcsWriter out = new BcsWriter();
    switch (type) {
      case "ed25519_signature" ->
          out.uleb128(0).bytes(input.get("public_key").hex()).bytes(input.get("signature").hex());
      case "multi_ed25519_signature" ->
          out.uleb128(1)
              .bytes(joined(input.get("public_keys")).u8(input.get("threshold").u8()).toArray())
              .bytes(
                  joined(input.get("signatures"))
                      .fixed(input.get("bitmap").hex().unwrap())
                      .toArray());
      case "single_key_signature" -> {
        writeKey(input.get("public_key"), out.uleb128(2));
        writeSignature(input.get("signature"), out);
      }
      case "multi_key_signature" -> writeMultiKey(input, out.uleb128(3));
      case "no_account_signature" -> out.uleb128(4);
      case "abstraction_signature" ->
          out.uleb128(5)
              .put(input.get("function_info").as(MemberId::parse)::write)
              .fixed(input.get("auth_data").hex().unwrap());
      default -> throw input.get("type").wrong("a type of signature");
    }
    return ApiException.parsing(
        "signature", () -> BcsReader.decode(out.toArray(), AccountAuthenticator::read));
  }

  private static void writeMultiKey(Input input, BcsWriter out) {
    List<Input> keys = input.get("public_keys").list(key -> key);
    SortedMap<Integer, Input> signatures = new TreeMap<>();
    byte[] bitmap = new byte[(keys.size() + 7) / 8];
    for (Input entry : input.get("signatures").list(each -> each)) {
      int index = entry.get("index").u8();
      if (index >= keys.size() || signatures.put(index, entry.get("signature")) != null) {
        throw entry.get("index").wrong("the position of a key that has not signed yet");
      }
      bitmap[index / 8] |= (byte) (0x80 >> (index % 8));
    }
    out.list(keys, SignatureInput::writeKey).u8(input.get("signatures_required").u8());
    out.list(signatures.values(), SignatureInput::writeSignature).bytes(bitmap);
  }

  private static void writeKey(Input key, BcsWriter out) {
    writeVariant(key, KEY_TYPES, 3, out);
  }

  private static void writeSignature(Input signature, BcsWriter out) {
    writeVariant(signature, SIGNATURE_TYPES, 2, out);
  }

  /** The first {@code plain} types are byte strings; the values of the others are BCS already. */
  private static void writeVariant(Input input, List<String> types, int plain, BcsWriter out) {
    int variant = types.indexOf(input.get("type").text());
    if (variant < 0) {
      throw input.get("type").wrong("one of " + types);
    }
    byte[] value = input.get("value").hex().unwrap();
    out.uleb128(variant).fixed(variant < plain ? new BcsWriter().bytes(value).toArray() : value);
  }

  private static BcsWriter joined(Input parts) {
    BcsWriter out = new BcsWriter();
    parts.list(Input::hex).forEach(part -> out.fixed(part.unwrap()));
    return out;
  }
}
