package dev.treadmill.types.auth;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ecdsa;
import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.crypto.digests.SHA256Digest;

/**
 * A WebAuthn assertion by a secp256r1 passkey. The passkey never sees the transaction: it signs the
 * browser's client data, whose challenge must be the SHA3-256 of the signing message.
 */
public record PasskeyAssertion(Bytes signature, Bytes authenticatorData, Bytes clientDataJson)
    implements AnySignature {
  static final int VARIANT = 2;

  /** Reads what follows the variant's index. */
  public static PasskeyAssertion readContent(BcsReader in) {
    in.onlyVariant("kind of WebAuthn signature");
    return new PasskeyAssertion(
        in.bytes(Ecdsa.SIGNATURE_LENGTH, "a secp256r1 signature"), in.bytes(), in.bytes());
  }

  public void writeContent(BcsWriter out) {
    out.uleb128(0).bytes(signature).bytes(authenticatorData).bytes(clientDataJson);
  }

  @Override
  public void write(BcsWriter out) {
    writeContent(out.uleb128(VARIANT));
  }

  @Override
  public boolean verify(AnyPublicKey key, byte[] message) {
    byte[] digest = sha256(authenticatorData.unwrap(), sha256(clientDataJson.unwrap()));
    return key.kind() == AnyPublicKey.Kind.SECP256R1_ECDSA
        && challenge().equals(Optional.of(Bytes.wrap(Hash.sha3(message).toArray())))
        && Ecdsa.SECP256R1.verify(key.key().unwrap(), digest, signature.unwrap());
  }

  /** The challenge, if the client data is an object with the three members that it must have. */
  private Optional<Bytes> challenge() {
    Map<String, String> texts = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(clientDataJson.unwrap())) {
      json.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return Optional.empty();
      }
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        if (json.nextToken() == JsonToken.VALUE_STRING) {
          texts.put(json.currentName(), json.getText());
        }
        json.skipChildren();
      }
      String challenge = texts.get("challenge");
      if (json.nextToken() != null
          || challenge == null
          || !texts.containsKey("type")
          || !texts.containsKey("origin")) {
        return Optional.empty();
      }
      String urlSafe = challenge.replace('+', '-').replace('/', '_');
      return Optional.of(Bytes.wrap(Base64.getUrlDecoder().decode(urlSafe)));
    } catch (IOException | IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  private static byte[] sha256(byte[]... parts) {
    SHA256Digest digest = new SHA256Digest();
    for (byte[] part : parts) {
      digest.update(part, 0, part.length);
    }
    byte[] result = new byte[digest.getDigestSize()];
    digest.doFinal(result, 0);
    return result;
  }
}
