package dev.treadmill.types.crypto;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * A BIP-39 phrase, from which keys are derived as Aptos wallets do. Like the official SDK, it
 * checks the number of words and not their checksum.
 */
public record Mnemonic(String phrase) {
  private static final int HARDENED = 0x8000_0000;

  public Mnemonic {
    String[] words =
        Normalizer.normalize(phrase, Normalizer.Form.NFKD)
            .strip()
            .toLowerCase(Locale.ROOT)
            .split("\\s+", -1);
    if (words.length < 12 || words.length > 24 || words.length % 3 != 0) {
      throw new IllegalArgumentException(
          "A mnemonic has 12, 15, 18, 21 or 24 words, not " + words.length + ".");
    }
    phrase = String.join(" ", words);
  }

  /** The keys at {@code m/44'/637'/i'/0'/0'} for each i below {@code count} (SLIP-10). */
  public List<Ed25519Key> keys(int count) {
    byte[] master = hmac("ed25519 seed".getBytes(StandardCharsets.US_ASCII), seed());
    byte[] aptos = child(child(master, 44), 637);
    return IntStream.range(0, count)
        .mapToObj(i -> new Ed25519Key(Arrays.copyOf(child(child(child(aptos, i), 0), 0), 32)))
        .toList();
  }

  private byte[] seed() {
    PKCS5S2ParametersGenerator pbkdf2 = new PKCS5S2ParametersGenerator(new SHA512Digest());
    pbkdf2.init(
        phrase.getBytes(StandardCharsets.UTF_8),
        "mnemonic".getBytes(StandardCharsets.US_ASCII),
        2048);
    return ((KeyParameter) pbkdf2.generateDerivedParameters(512)).getKey();
  }

  /** A node of the derivation tree is 32 bytes of key and 32 of chain code. */
  private static byte[] child(byte[] parent, int index) {
    ByteBuffer data =
        ByteBuffer.allocate(37).put((byte) 0).put(parent, 0, 32).putInt(HARDENED | index);
    return hmac(Arrays.copyOfRange(parent, 32, 64), data.array());
  }

  private static byte[] hmac(byte[] key, byte[] data) {
    HMac mac = new HMac(new SHA512Digest());
    mac.init(new KeyParameter(key));
    mac.update(data, 0, data.length);
    byte[] result = new byte[mac.getMacSize()];
    mac.doFinal(result, 0);
    return result;
  }
}
