package dev.treadmill.types.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.Mnemonic;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The expected values are what the official TypeScript SDK gives for the same input. */
class SignedTransactionTest {
  private static final List<Ed25519Key> KEYS = new Mnemonic("test ".repeat(11) + "junk").keys(2);
  private static final SignedTransaction TRANSFER =
      new RawTransaction(
              KEYS.get(0).address(),
              7,
              Payload.of(
                  EntryFunction.of(
                          "0x1::coin::transfer", KEYS.get(1).address()::write, out -> out.u64(1234))
                      .withTypes(TypeTag.parse("0x1::aptos_coin::AptosCoin"))),
              2000,
              100,
              1_900_000_000,
              4)
          .sign(KEYS.get(0));

  @Test
  void keysAreDerivedAsWalletsDeriveThem() {
    assertThat(KEYS.get(1).export())
        .isEqualTo(
            "ed25519-priv-0xb61262420b665581a7ad8b4259bcec956aeca7a436f4597f7489821038404978");
    assertThat(KEYS.get(1).address())
        .hasToString("0x6ff64c9cc58fdb2a2c25de852943dcbf92034dc7fe767f519fc1a3bbc490f392");
  }

  @Test
  void theHashIsAptoss() {
    assertThat(TRANSFER.hash())
        .hasToString("0x30c8ebfaef156ab01e493bc43fb847f913ace09a85f39800eb96e7266c65f472");
    assertThat(BcsReader.decode(TRANSFER.toBytes().unwrap(), SignedTransaction::read))
        .isEqualTo(TRANSFER);
  }

  @Property(seed = "2", tries = 400)
  void noBitCanChangeUnnoticed(@ForAll @IntRange(max = 100_000) int bit) {
    byte[] bytes = TRANSFER.toBytes().toArray();
    bytes[bit / 8 % bytes.length] ^= (byte) (1 << (bit % 8));

    assertThatThrownBy(
            () ->
                BcsReader.decode(bytes, SignedTransaction::read).verifySignatures(anyone -> false))
        .isInstanceOfAny(BcsException.class, StatusException.class);
  }
}
