package dev.treadmill.move.vm.interpreter;

import static dev.treadmill.move.vm.interpreter.TestChain.signer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.StatusCode;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecTest {
  private static final String CODE =
      """
      module 0xab::m {
        enum Level has copy, drop, store { Low, High { by: i32 } }
        struct Row<T> has copy, drop, store { flag: bool, items: vector<T>, level: Level, wide: u128 }
        struct Saved has key { f: |u64|u64 has copy + drop + store }
        public fun add(a: u64, b: u64): u64 { a + b }
        fun secret(): u64 { 1 }
        fun save(s: &signer) { let a = 5; move_to(s, Saved { f: |b| add(a, b) }) }
        fun apply(): u64 { let f = Saved[@0xab].f; f(2) }
        fun leak(): ||u64 { secret }
      }
      """;
  private static final TestChain CHAIN = new TestChain(CODE);
  private static final MoveType ROW = CHAIN.type("0xab::m::Row<i16>");
  private static final String ROW_HEX =
      "0x01" + "02ffff0200" + "01feffffff" + "07" + "00".repeat(15);

  @Test
  void valueIsReadByItsFields() {
    Value row = ROW.decode(Hex.decode(ROW_HEX));

    assertThat(ROW.fields())
        .map(MoveType.Field::name)
        .containsExactly("flag", "items", "level", "wide");
    assertThat(row.field(1).elements()).map(Value::asLong).containsExactly(-1L, 2L);
    assertThat(ROW.fields().get(2).type().variants().get(row.field(2).variant()).name())
        .isEqualTo("High");
    assertThat(row.field(3).asBigInteger()).isEqualTo(7);
    assertThat(Hex.encode(ROW.encode(row))).isEqualTo(ROW_HEX);
  }

  @Property(seed = "5", tries = 500)
  void changedBytesAreRefusedOrCanonical(
      @ForAll @IntRange(max = 26) int position, @ForAll byte replacement) {
    byte[] bytes = Hex.decode(ROW_HEX);
    bytes[position] = replacement;
    try {
      assertThat(ROW.encode(ROW.decode(bytes))).isEqualTo(bytes);
    } catch (BcsException e) {
      assertThat(e).hasMessageStartingWith("Invalid BCS at byte");
    }
  }

  @Test
  void signerIsNeverRead() {
    assertThatThrownBy(
            () -> CHAIN.type("vector<signer>").decode(Hex.decode("0x01" + "00".repeat(32))))
        .isInstanceOf(BcsException.class);
  }

  @Test
  void functionValueIsStoredInAptosFormatAndCalledLater() {
    TestChain chain = new TestChain(CODE);
    Session session = chain.session();
    TestChain.call(session, "m::save", signer());

    String function = "00".repeat(31) + "ab" + "016d" + "03616464" + "00";
    assertThat(chain.commit(session).get(0).change().value())
        .hasToString("0x07" + "0100" + function + "0100000000000000" + "02" + "0500000000000000");
    assertThat(chain.number("m::apply")).isEqualTo(7);

    chain.publish(
        TestChain.compile(
            CODE.replace("a: u64, b: u64): u64 { a + b }", "_a: u8, b: u64): u64 { b }")));
    assertThat(chain.failure("m::apply").status())
        .isEqualTo(StatusCode.FUNCTION_RESOLUTION_FAILURE);
  }

  @Test
  void valueOfAPrivateFunctionIsNotSerialized() {
    Session session = CHAIN.session();
    MoveFunction leak = session.function(TestChain.id("m::leak"), List.of());
    Value closure = session.call(leak, List.of()).get(0);

    assertThatThrownBy(() -> leak.results().get(0).encode(closure))
        .hasMessageContaining("neither public nor");
  }

  @ParameterizedTest
  @CsvSource({
    "u64, 0x0100000000000000, 0xffffffffffffffff",
    "i8, 0xff, 0x01",
    "vector<u8>, 0x020109, 0x0102",
    "vector<u8>, 0x0101, 0x020100",
    "0xab::m::Level, 0x00, 0x01ffffffff",
    "0xab::m::Level, 0x01ffffffff, 0x0100000000"
  })
  void valuesAreOrdered(String tag, String lesser, String greater) {
    MoveType type = CHAIN.type(tag);
    Value a = type.decode(Hex.decode(lesser));
    Value b = type.decode(Hex.decode(greater));

    assertThat(type.compare(a, b)).isNegative();
    assertThat(type.compare(b, a)).isPositive();
    assertThat(type.compare(a, a.copy())).isZero();
  }
}
