package dev.treadmill.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HashTest {
  @Test
  void agreesWithTheJdkAtEveryLengthHoweverTheInputIsSplit() throws Exception {
    Random random = new Random(1);
    for (int length = 0; length < 700; length++) {
      byte[] input = new byte[length];
      random.nextBytes(input);
      int split = random.nextInt(length + 1);

      Hash hash = Hash.sha3(Arrays.copyOf(input, split), Arrays.copyOfRange(input, split, length));

      assertThat(hash.toArray()).isEqualTo(MessageDigest.getInstance("SHA3-256").digest(input));
    }
  }

  @Test
  void aDigestThatWasCutShortDoesNotSpoilTheNext() {
    Hash expected = Hash.sha3(new byte[] {1});

    assertThatThrownBy(() -> Hash.sha3(new byte[200], null))
        .isInstanceOf(NullPointerException.class);

    assertThat(Hash.sha3(new byte[] {1})).isEqualTo(expected);
  }
}
