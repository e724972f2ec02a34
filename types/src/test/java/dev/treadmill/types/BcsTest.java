package dev.treadmill.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BcsTest {
  @Property(seed = "1")
  void valuesComeBackAsTheyWent(
      @ForAll long number, @ForAll @IntRange(min = 0) int length, @ForAll byte[] bytes) {
    BigInteger wide = BigInteger.valueOf(number).shiftLeft(40);
    byte[] encoded =
        new BcsWriter().u64(number).uleb128(length).bytes(bytes).integer(wide, 16).toArray();

    BcsReader in = new BcsReader(encoded);
    assertThat(in.u64()).isEqualTo(number);
    assertThat(in.uleb128()).isEqualTo(length);
    assertThat(in.byteArray()).isEqualTo(bytes);
    assertThat(in.signed(16)).isEqualTo(wide);
    assertThat(in.remaining()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "8000, padded",
    "8080808008, too large",
    "ffffffffff01, too large",
    "0561, 5 more bytes are needed",
    "01ff, not UTF-8",
    "016161, left over"
  })
  void onlyTheCanonicalEncodingIsRead(String hex, String cause) {
    assertThatThrownBy(() -> BcsReader.decode(Hex.decode(hex), BcsReader::string))
        .isInstanceOf(BcsException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aBooleanIsZeroOrOne() {
    assertThatThrownBy(() -> new BcsReader(new byte[] {2}).bool()).hasMessageContaining("boolean");
  }

  @Test
  void aNestedValueIsWrittenAsItsByteString() {
    for (int length : new int[] {0, 1, 126, 127, 128, 129, 16_383, 16_384, 1 << 21}) {
      byte[] content = new byte[length];
      new Random(length).nextBytes(content);

      BcsWriter out = new BcsWriter().u8(7);
      int start = out.beginBytes();
      byte[] nested = out.fixed(content).endBytes(start).u8(9).toArray();

      assertThat(nested).isEqualTo(new BcsWriter().u8(7).bytes(content).u8(9).toArray());
    }
  }
}
