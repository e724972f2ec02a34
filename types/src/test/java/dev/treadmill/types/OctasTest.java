package dev.treadmill.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OctasTest {
  @ParameterizedTest
  @CsvSource({
    "150000000, 1.5 APT",
    "1.5apt, 1.5 APT",
    "1_000 APT, 1000 APT",
    "0, 0 APT",
    "18446744073709551615, 184467440737.09551615 APT"
  })
  void amountsAreReadInEitherUnit(String text, String shown) {
    assertThat(Octas.format(Octas.parse(text))).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.000|write 1.000apt",
        "1,000|not an amount",
        "-1|not an amount",
        "0.000000001apt|8 decimals",
        "18446744073709551616|largest balance"
      })
  void anUnclearAmountIsRefused(String text, String cause) {
    assertThatThrownBy(() -> Octas.parse(text)).hasMessageContaining(cause);
  }
}
