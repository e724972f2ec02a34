package dev.treadmill.move.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.types.Hex;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.StatusException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FormatTest {
  @Test
  void moduleSurvivesTheRoundTrip() {
    CompiledModule module = Samples.everything();

    assertThat(CompiledModule.read(module.toBytes())).isEqualTo(module);
  }

  @Test
  void smallestModuleHasTheOfficialLayout() {
    byte[] bytes = Assembler.assemble("module 0x1::m version 7").toBytes();

    String header = "0xa11ceb0b" + "0700000a";
    String directory = "03" + "010002" + "070202" + "080420";
    String tables = "0000" + "016d" + "00".repeat(31) + "01";
    assertThat(Hex.encode(bytes)).isEqualTo(header + directory + tables + "00");
  }

  @Test
  void scriptSurvivesTheRoundTripWithItsAccessSpecifiers() {
    CompiledModule donor = Assembler.assemble("struct 0x1::a::S fun f(address) { RET }");
    List<AccessSpecifier> clauses =
        List.of(
            new AccessSpecifier(
                true,
                false,
                new AccessSpecifier.Resource(0),
                new AccessSpecifier.Parameter(0, OptionalInt.empty())),
            new AccessSpecifier(
                false, true, new AccessSpecifier.DeclaredAt(1), new AccessSpecifier.Literal(0)));
    CodeUnit code = donor.definitions().functions().get(0).code();
    CompiledScript script =
        new CompiledScript(8, donor.pools(), List.of(AbilitySet.SIGNER), 0, clauses, code);

    assertThat(CompiledScript.read(script.toBytes())).isEqualTo(script);
  }

  @Test
  void opcodesAreNumberedInOrder() {
    for (Opcode opcode : Opcode.values()) {
      assertThat(Opcode.of(opcode.code())).isEqualTo(opcode);
    }
  }

  @Test
  void version10IsReadUnlessItUsesWhatItAdded() {
    byte[] bytes = Samples.everything().toBytes();
    bytes[4] = 10;
    assertThat(CompiledModule.read(bytes).toBytes()).isEqualTo(bytes);

    EntryReader entries = new EntryReader(10);
    byte[] code = {0, 1, (byte) (Opcode.values()[Opcode.values().length - 1].code() + 1)};
    byte[] handle = {0, 0, 0, 0, 0, 1, 1, (byte) (FunctionHandle.Attribute.values().length + 1)};
    assertThatThrownBy(() -> entries.code(new Cursor(code, 0, code.length)))
        .hasMessageContainingAll(
            "UNKNOWN_VERSION", "an abort with a message", "--bytecode-version 9");
    assertThatThrownBy(() -> entries.functionHandle(new Cursor(handle, 0, handle.length)))
        .hasMessageContainingAll("UNKNOWN_VERSION", "a public struct", "--bytecode-version 9");
  }

  @Test
  void newerVersionNamesTheCompilerFlag() {
    byte[] bytes = Samples.everything().toBytes();
    bytes[4] = 11;

    assertThatThrownBy(() -> CompiledModule.read(bytes))
        .hasMessageContainingAll("UNKNOWN_VERSION", "--bytecode-version 9");
  }

  @Test
  void featureIsRefusedInAVersionBeforeIt() {
    String code = " fun f() { LD_I8 1; POP; RET }";
    byte[] relabelled = Assembler.assemble("version 9" + code).toBytes();
    relabelled[4] = 8;

    assertThatThrownBy(() -> CompiledModule.read(relabelled))
        .hasMessageContaining("LD_I8 needs bytecode version 9");
    assertThatThrownBy(() -> Assembler.assemble("version 8" + code).toBytes())
        .hasMessageContaining("LD_I8 needs bytecode version 9");
  }

  @Test
  void endlesslyNestedTypeIsRefused() {
    byte[] bytes =
        Assembler.assemble("fun f(" + "vector<".repeat(300) + "u8" + ">".repeat(300) + ") { RET }")
            .toBytes();

    assertThatThrownBy(() -> CompiledModule.read(bytes))
        .hasMessageContaining("nests more than 256");
  }

  @Property(seed = "1", tries = 200)
  void truncatedModuleIsRefused(@ForAll @IntRange(min = 1, max = 400) int missing) {
    byte[] bytes = Samples.everything().toBytes();

    assertThatThrownBy(() -> CompiledModule.read(Arrays.copyOf(bytes, bytes.length - missing)))
        .isInstanceOf(StatusException.class);
  }

  @Property(seed = "2", tries = 200)
  void signedLiteralsSurviveTheRoundTrip(@ForAll long value) {
    CompiledModule module =
        Assembler.assemble("fun f() { LD_I64 %d; LD_I256 %d; RET }".formatted(value, value));

    assertThat(CompiledModule.read(module.toBytes())).isEqualTo(module);
  }
}
