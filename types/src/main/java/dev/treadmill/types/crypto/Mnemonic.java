package dev.treadmill.types.crypto;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.digests.SHA256Digest;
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
  private static final int BITS_PER_WORD = 11;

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

  /** Why no wallet would have made this phrase, by BIP-39's English word list and checksum. */
  public Optional<String> flaw() {
    List<String> list = englishWords();
    List<String> words = List.of(phrase.split(" "));
    BigInteger bits = BigInteger.ZERO;
    for (int i = 0; i < words.size(); i++) {
      int index = Collections.binarySearch(list, words.get(i));
      if (index < 0) {
        return Optional.of(
            "word %d, '%s', is not in BIP-39's English list".formatted(i + 1, words.get(i)));
      }
      bits = bits.shiftLeft(BITS_PER_WORD).or(BigInteger.valueOf(index));
    }
    int checkBits = words.size() / 3;
    byte[] entropy =
        org.bouncycastle.util.BigIntegers.asUnsignedByteArray(
            4 * checkBits, bits.shiftRight(checkBits));
    SHA256Digest sha256 = new SHA256Digest();
    byte[] digest = new byte[sha256.getDigestSize()];
    sha256.update(entropy, 0, entropy.length);
    sha256.doFinal(digest, 0);
    boolean holds =
        (digest[0] & 0xff) >> (Byte.SIZE - checkBits) == (bits.intValue() & ((1 << checkBits) - 1));
    return holds
        ? Optional.empty()
        : Optional.of("its checksum fails, so a word is wrong or out of place");
  }

  /** The list is part of BIP-39, by Palatinus, Rusnak, Voisine and Bowe, under the MIT licence. */
  private static List<String> englishWords() {
    try (InputStream list =
        Objects.requireNonNull(Mnemonic.class.getResourceAsStream("bip39-english.txt"))) {
      return new String(list.readAllBytes(), StandardCharsets.US_ASCII).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
