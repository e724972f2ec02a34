package dev.treadmill.types.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.types.Hex;
import dev.treadmill.types.bcs.BcsReader;
import dev.treadmill.types.bcs.BcsWriter;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class Ed25519Test {
  private static final BigInteger GROUP_ORDER =
      BigInteger.TWO.pow(252).add(new BigInteger("27742317777372353535851937790883648493"));
  private static final byte[] IDENTITY = Hex.decode("01" + "00".repeat(31));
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
    byte[] basePoint = Hex.decode("58" + "66".repeat(31));
    byte[] hash =
        java.security.MessageDigest.getInstance("SHA-512")
            .digest(new BcsWriter().fixed(IDENTITY).fixed(basePoint).fixed(MESSAGE).toArray());
    BcsReader halves = new BcsReader(hash);
    BigInteger s = halves.u256().add(halves.u256().shiftLeft(256)).mod(GROUP_ORDER);
    byte[] signature = new BcsWriter().fixed(IDENTITY).u256(s).toArray();

    assertThat(Ed25519.verify(basePoint, MESSAGE, signature)).isFalse();
  }
}
