package dev.treadmill.indexer.keys;

import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.auth.AnyPublicKey;
import dev.treadmill.types.crypto.MultiEd25519;
import dev.treadmill.types.crypto.Scheme;
import java.util.List;
import java.util.Locale;

/** One of the public keys of a multi-key, with the names that the Aptos indexer gives the parts. */
public record KeyMember(
    Bytes publicKey, String keyType, Address authKey, Bytes multiKey, String signatureType) {
  private static final int MULTI_ED25519 = 1;
  private static final int MULTI_KEY = 3;

  /** It is empty for a single key. */
  public static List<KeyMember> of(Framework.Rotation rotation) {
    Bytes key = rotation.publicKey();
    try {
      return switch (rotation.scheme()) {
        case MULTI_ED25519 ->
            MultiEd25519.isWellFormedKey(key.unwrap()) ? ofMultiEd25519(key) : List.of();
        case MULTI_KEY -> {
          BcsReader in = new BcsReader(key.unwrap());
          yield ofMultiKey(in.list(AnyPublicKey::read), in.u8());
        }
        default -> List.of();
      };
    } catch (BcsException malformed) {
      return List.of(); // A rotation without a proof takes any bytes for a key.
    }
  }

  static List<KeyMember> ofMultiEd25519(Bytes multiKey) {
    Address authKey = Scheme.MULTI_ED25519.derive(multiKey.unwrap());
    return MultiEd25519.keys(multiKey.unwrap()).stream()
        .map(key -> new KeyMember(key, "ed25519", authKey, multiKey, "multi_ed25519_signature"))
        .toList();
  }

  static List<KeyMember> ofMultiKey(List<AnyPublicKey> keys, int threshold) {
    if (keys.size() > MultiEd25519.MAX_KEYS) {
      return List.of(); // No signature has room for so many.
    }
    Bytes multiKey =
        Bytes.wrap(new BcsWriter().list(keys, AnyPublicKey::write).u8(threshold).toArray());
    Address authKey = Scheme.MULTI_KEY.derive(multiKey.unwrap());
    return keys.stream()
        .map(key -> new KeyMember(key.key(), type(key), authKey, multiKey, "multi_key_signature"))
        .toList();
  }

  public static KeyMember in(Link link) {
    return BcsReader.decode(
        link.item().unwrap(),
        in -> new KeyMember(in.bytes(), in.string(), Address.read(in), in.bytes(), in.string()));
  }

  /** Public keys differ in length, so their links are kept under their hash. */
  public static Address subject(Bytes publicKey) {
    return Address.fromBytes(Hash.sha3(publicKey.unwrap()).toArray());
  }

  public Link link(Link.Type type) {
    BcsWriter out = new BcsWriter().bytes(publicKey).string(keyType).put(authKey::write);
    return new Link(
        type, subject(publicKey), Bytes.wrap(out.bytes(multiKey).string(signatureType).toArray()));
  }

  private static String type(AnyPublicKey key) {
    return key.kind().name().toLowerCase(Locale.ROOT).replace("_ecdsa", "");
  }
}
