package dev.treadmill.types.move;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypeTagTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "u256",
        "vector<vector<i8>>",
        "0x1::table::Table<address, 0x1::option::Option<bool>>",
        "|&mut u64, &u8|(bool) has copy + store",
        "0x1::option::Option<||()>"
      })
  void textAndBcsAgree(String text) {
    TypeTag tag = TypeTag.parse(text);

    assertThat(tag).hasToString(text);
    assertThat(BcsReader.decode(BcsWriter.encode(tag::write), TypeTag::read)).isEqualTo(tag);
  }

  @Test
  void spacingAndTheFormOfAnAddressDoNotMatter() {
    assertThat(TypeTag.parse(" 0001::a::B< u8,u16 >"))
        .isEqualTo(TypeTag.parse("0x1::a::B<u8, u16>"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "u7", "0x1::a", "vector<u8", "0x1::a::B<u8>>", "std::a::B", "0x1::1::B"})
  void malformedTextIsRefused(String text) {
    assertThatThrownBy(() -> TypeTag.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void nestingIsBounded() {
    assertThatThrownBy(() -> TypeTag.parse("vector<".repeat(100_000))).hasMessageContaining("nest");
    assertThatThrownBy(() -> TypeTag.read(new BcsReader(Hex.decode("06".repeat(100_000)))))
        .hasMessageContaining("nests");
  }
}
