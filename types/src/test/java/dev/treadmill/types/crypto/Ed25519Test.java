package dev.treadmill.types.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hex;
import java.math.BigInteger;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class Ed25519Test {
  private static final BigInteger GROUP_ORDER =
      BigInteger.TWO.pow(252).add(new BigInteger("27742317777372353535851937790883648493"));
  private static final byte[] IDENTITY = Hex.decode("01" + "00".repeat(31));
  private static final byte[] BASE_POINT = Hex.decode("58" + "66".repeat(31));
  private static final byte[] ORDER_EIGHT =
      Hex.decode("26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05");
  private static final byte[] MESSAGE = {1, 2, 3};

  private final Ed25519Key key = Ed25519Key.wellKnown("test");

  @Test
  void aSignatureFitsItsMessageOnly() {
    byte[] signature = key.sign(MESSAGE).unwrap();

    assertThat(Ed25519.verify(key.publicKey().unwrap(), MESSAGE, signature)).isTrue();
    assertThat(Ed25519.verify(key.publicKey().unwrap(), new byte[] {1, 2}, signature)).isFalse();
  }

  @Test
  void anUnreducedSIsRefused() {
    BcsReader signature = new BcsReader(key.sign(MESSAGE).unwrap());
    byte[] twin =
        new BcsWriter()
            .fixed(signature.fixed(32))
            .u256(signature.u256().add(GROUP_ORDER))
            .toArray();

    assertThat(Ed25519.verify(key.publicKey().unwrap(), MESSAGE, twin)).isFalse();
  }

  @Test
  void aKeyOfSmallOrderIsRefused() {
    // With the identity as the key, R = B and S = 1 solve the equation for every message.
    byte[] forged = Hex.decode("58" + "66".repeat(31) + "01" + "00".repeat(31));

    assertThat(Ed25519.verify(IDENTITY, MESSAGE, forged)).isFalse();
  }

  @Test
  void anROfSmallOrderIsRefused() throws Exception {
    // With the base point as the key, the identity as R and S = H(R, A, M) solve the equation.
    BigInteger s = challenge(IDENTITY, BASE_POINT, MESSAGE);
    byte[] signature = new BcsWriter().fixed(IDENTITY).u256(s).toArray();

    assertThat(Ed25519.verify(BASE_POINT, MESSAGE, signature)).isFalse();
  }

  @Test
  void agreesWithTheJdkOnAKeysFirstSignaturesAndOnItsLater() throws Exception {
    Random random = new Random(1);
    for (int keys = 0; keys < 10; keys++) {
      Ed25519Key signer = Ed25519Key.wellKnown("key " + keys);
      byte[] secret = Hex.decode(signer.export().substring("ed25519-priv-".length()));
      Signature jdk = Signature.getInstance("Ed25519");
      jdk.initSign(
          KeyFactory.getInstance("Ed25519")
              .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, secret)));
      for (int uses = 0; uses < 20; uses++) {
        byte[] message = new byte[random.nextInt(300)];
        random.nextBytes(message);
        jdk.update(message);
        byte[] signature = jdk.sign();

        assertThat(signer.sign(message).unwrap()).isEqualTo(signature);
        assertThat(new Ed25519Key(secret).sign(message).unwrap()).isEqualTo(signature);
        assertThat(Ed25519.verify(signer.publicKey().unwrap(), message, signature)).isTrue();
        signature[random.nextInt(signature.length)] ^= (byte) (1 << random.nextInt(8));
        assertThat(Ed25519.verify(signer.publicKey().unwrap(), message, signature)).isFalse();
      }
    }
  }

  @Test
  void theSameKeysAreValidAsForBouncyCastle() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      byte[] candidate = new byte[32];
      random.nextBytes(candidate);

      assertThat(Ed25519.isValidPublicKey(candidate))
          .isEqualTo(
              org.bouncycastle.math.ec.rfc8032.Ed25519.validatePublicKeyPartial(candidate, 0));
    }
  }

  @Test
  void aKeyOfMixedOrderPassesOnlyWhereTheEquationIsExact() throws Exception {
    // The key is B + T with T of order 8. R = B and S = 1 + k solve the equation if 8 divides k.
    EdwardsPoint mixed = EdwardsPoint.decode(BASE_POINT).orElseThrow();
    mixed.add(EdwardsPoint.addends(EdwardsPoint.decode(ORDER_EIGHT).orElseThrow()), 0);
    byte[] publicKey = mixed.encode();
    Set<Boolean> outcomes = new HashSet<>();
    for (byte i = 0; i < 60; i++) {
      byte[] message = {i};
      BigInteger k = challenge(BASE_POINT, publicKey, message);
      byte[] signature = new BcsWriter().fixed(BASE_POINT).u256(k.add(BigInteger.ONE)).toArray();
      boolean exact = k.intValue() % 8 == 0;

      assertThat(Ed25519.verify(publicKey, message, signature)).isEqualTo(exact);
      outcomes.add(exact);
    }
    assertThat(outcomes).hasSize(2);
  }

  private static BigInteger challenge(byte[] r, byte[] publicKey, byte[] message) throws Exception {
    byte[] hash =
        MessageDigest.getInstance("SHA-512")
            .digest(new BcsWriter().fixed(r).fixed(publicKey).fixed(message).toArray());
    return new BcsReader(hash).unsigned(hash.length).mod(GROUP_ORDER);
  }
}
