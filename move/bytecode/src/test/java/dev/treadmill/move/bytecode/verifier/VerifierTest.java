package dev.treadmill.move.bytecode.verifier;

import static dev.treadmill.move.bytecode.Assembler.assemble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.Samples;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class VerifierTest {
  @TestFactory
  Stream<DynamicTest> eachModuleGetsItsStatus() throws IOException {
    try (InputStream in = VerifierTest.class.getResourceAsStream("modules.txt")) {
      String text =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("(?m)^#.*", "");
      return Arrays.stream(text.split("(?m)^== "))
          .skip(1)
          .map(each -> each.split("\n", 2))
          .map(
              each ->
                  dynamicTest(
                      each[0], () -> assertThat(each[0]).startsWith(verdict(each[1]) + ":")));
    }
  }

  @Test
  void errorNamesFunctionOffsetAndLocal() {
    CompiledModule module =
        assemble(
            "fun g() { RET } fun f(u8, signer) { IMM_BORROW_LOC 1; MOVE_LOC 1; POP; POP; RET }");

    var error = catchThrowableOfType(VerificationException.class, () -> Verifier.verify(module));

    assertThat(error.function()).hasValue(1);
    assertThat(error.offset()).hasValue(1);
    assertThat(error.local()).hasValue(1);
    assertThat(error.detail()).isEqualTo("In 0xa::m::f at offset 1: Local 1 is still borrowed.");
  }

  @Test
  void sizesAreLimitedAsOnTheChain() {
    IntFunction<String> nested =
        depth ->
            "fun f(" + "vector<".repeat(depth - 1) + "u8" + ">".repeat(depth - 1) + ") { RET }";
    IntFunction<String> parameters = count -> "fun f(" + "u8,".repeat(count) + ") { RET }";

    assertThat(verdict(nested.apply(20))).isEqualTo("OK");
    assertThat(verdict(nested.apply(21))).isEqualTo("TOO_MANY_TYPE_NODES");
    assertThat(verdict(parameters.apply(128))).isEqualTo("OK");
    assertThat(verdict(parameters.apply(129))).isEqualTo("TOO_MANY_PARAMETERS");
    assertThat(verdict("fun f() {" + "RET;".repeat(1025) + "}")).isEqualTo("TOO_MANY_BASIC_BLOCKS");
  }

  @Test
  void costlyBorrowAnalysisIsCutOff() {
    String references = "&u8,".repeat(10);
    String code =
        "fun g(%s): (%s) { BRANCH 0 } fun f(u8) { %s CALL g; %s RET }"
            .formatted(references, references, "IMM_BORROW_LOC 0;".repeat(10), "POP;".repeat(10));

    assertThatThrownBy(() -> Verifier.verify(assemble(code))).hasMessageContaining("too complex");
  }

  @Test
  void longChainOfStructsNeedsNoDeepJavaStack() {
    String chain =
        IntStream.range(1, 4000)
            .mapToObj(i -> "struct S%d { x: S%d }".formatted(i, i - 1))
            .collect(Collectors.joining(" "));

    assertThat(verdict("struct S0 { x: u8 } " + chain)).isEqualTo("OK");
  }

  @Test
  void changedBytesGetAStatusAndNeverACrash() {
    byte[] valid = Samples.everything().toBytes();
    Verifier.verify(CompiledModule.read(valid));
    Random random = new Random(3);
    Set<StatusCode> seen = EnumSet.noneOf(StatusCode.class);
    for (int i = 0; i < 10_000; i++) {
      byte[] bytes = valid.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 8 : 256);
      try {
        Verifier.verify(CompiledModule.read(bytes));
      } catch (StatusException e) {
        seen.add(e.status());
      }
    }

    assertThat(seen).hasSizeGreaterThan(30);
  }

  private static String verdict(String module) {
    try {
      Verifier.verify(assemble(module));
      return "OK";
    } catch (VerificationException e) {
      return e.status().name();
    }
  }
}
