package dev.treadmill.move.vm.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.Definitions;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.vm.gas.GasLimits;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.state.ResourceSource;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InterpreterTest {
  private static final String CODE =
      """
      module 0xab::m {
        struct Point has copy, drop { x: u64, tags: vector<u8>, y: i16 }
        enum Shape<T> has copy, drop { Dot, Line { length: T }, Box { length: T, height: T } }

        fun copies(): (u64, u64, bool) {
          let a = vector[Point { x: 1, tags: b"a", y: -1 }];
          let b = copy a;
          let same = a == b;
          b[0].x = 2;
          b[0].tags.push_back(7);
          (a[0].x + a[0].tags.length(), b[0].x + b[0].tags.length(), same && &a != &b)
        }
        fun constants(): u64 {
          let total = 0;
          for (i in 0..3) { let v = b"ab"; v.push_back(1); total += v.length() };
          total
        }
        fun bump(x: &mut u64, depth: u64) { if (depth == 0) *x += 1 else bump(x, depth - 1) }
        fun deep_reference(): u64 { let x = 41; bump(&mut x, 900); x }
        fun area(shape: Shape<u64>): u64 {
          match (shape) { Dot => 0, Line { length } => length, Box { length, height } => length * height }
        }
        fun shapes(): u64 { area(Shape::Dot) + area(Shape::Line { length: 2 }) + area(Shape::Box { length: 3, height: 4 }) }
        fun wrong_variant(): u64 { let s = Shape::Dot<u64>; s.length }
        fun mix(a: u64, b: vector<u8>, c: u64, d: u64): u64 { a * 1000 + b.length() * 100 + c * 10 + d }
        fun closures(): u64 { let (b, d) = (b"xy", 4); let f = |a, c| mix(a, b, c, d); f(1, 3) }
        fun vectors(): vector<u16> {
          let (v, w) = (vector[1u16, 2, 3, 4], vector[9u16, 8]);
          v.swap(0, 3);
          0x1::vector::move_range(&mut v, 1, 2, &mut w, 1);
          w.push_back(v.pop_back());
          w
        }
        fun at(i: u64): u8 { let v = b"abc"; v[i] }
        fun inner(code: u64) { abort code }
        fun outer() { inner(7) }
        fun depth(n: u64): u64 { if (n == 0) 0 else depth(n - 1) }
        fun wrap(_f: || has copy + drop) {}
        fun nothing() {}
        fun nest(n: u64): bool {
          let f: || has copy + drop = nothing;
          for (i in 0..n) { let g = f; f = || wrap(g) };
          f == f
        }
      }
      """;
  private static final TestChain CHAIN = new TestChain(CODE);

  @Test
  void copyIsIndependentOfItsOriginal() {
    assertThat(CHAIN.call("m::copies")).map(Value::asLong).containsExactly(2L, 4L, 1L);
  }

  @Test
  void constantIsFreshEachTime() {
    assertThat(CHAIN.number("m::constants")).isEqualTo(9);
  }

  @Test
  void referenceOutlivesTheGrowthOfTheStack() {
    assertThat(CHAIN.number("m::deep_reference")).isEqualTo(42);
  }

  @Test
  void enumsAreMatchedByVariant() {
    assertThat(CHAIN.number("m::shapes")).isEqualTo(14);
    assertThat(CHAIN.failure("m::wrong_variant").status())
        .isEqualTo(StatusCode.STRUCT_VARIANT_MISMATCH);
  }

  @Test
  void closureInterleavesCapturedAndGivenArguments() {
    assertThat(CHAIN.number("m::closures")).isEqualTo(1234);
  }

  @Test
  void vectorsAreRearrangedInPlace() {
    assertThat(CHAIN.call("m::vectors").get(0).elements())
        .map(Value::asLong)
        .containsExactly(9L, 2L, 3L, 8L, 1L);
  }

  @Test
  void indexBeyondAVectorFailsWithItsSubStatus() {
    for (long index : new long[] {3, 1L << 32, -1}) {
      MoveFailure failure = CHAIN.failure("m::at", Value.u64(index));

      assertThat(failure.status()).isEqualTo(StatusCode.VECTOR_OPERATION_ERROR);
      assertThat(failure.subStatus()).hasValue(1);
    }
  }

  @Test
  void abortCarriesItsCodeAndTheCallStack() {
    MoveFailure failure = CHAIN.failure("m::outer");

    assertThat(failure.isAbort()).isTrue();
    assertThat(failure.abortCode()).isEqualTo(7);
    assertThat(failure.callStack())
        .map(MoveFailure.Location::function)
        .containsExactly("inner", "outer");
    assertThat(failure.location().offset()).isEqualTo(1);
  }

  @Test
  void callsNestAsDeepAsOnTheChain() {
    assertThat(CHAIN.number("m::depth", Value.u64(1024))).isZero();
    assertThat(CHAIN.failure("m::depth", Value.u64(1025)).status())
        .isEqualTo(StatusCode.CALL_STACK_OVERFLOW);
  }

  @Test
  void closuresCannotNestWithoutEnd() {
    assertThat(CHAIN.number("m::nest", Value.u64(100))).isOne();
    assertThat(CHAIN.failure("m::nest", Value.u64(20_000)).status())
        .isEqualTo(StatusCode.VM_MAX_VALUE_DEPTH_REACHED);
  }

  @Test
  void pushedLocalKeepsItsValueWhenTheLocalChanges() {
    Instruction nine = Instruction.load(SignatureToken.Primitive.U64, BigInteger.valueOf(9));
    List<Instruction> stored = List.of(nine, Instruction.of(Opcode.ST_LOC, 0));
    List<Instruction> written =
        List.of(nine, Instruction.of(Opcode.MUT_BORROW_LOC, 0), Instruction.of(Opcode.WRITE_REF));
    for (List<Instruction> change : List.of(stored, written)) {
      List<Instruction> code = new ArrayList<>(List.of(Instruction.of(Opcode.COPY_LOC, 0)));
      code.addAll(change);
      code.addAll(
          List.of(
              Instruction.of(Opcode.MOVE_LOC, 0),
              Instruction.of(Opcode.ADD),
              Instruction.of(Opcode.RET)));
      TestChain chain = new TestChain("module 0xab::m { fun f(x: u64): u64 { x } }");
      chain.patch("m", module -> withCode(module, code));

      assertThat(chain.number("m::f", Value.u64(1))).isEqualTo(10);
    }
  }

  /** Whatever the verifier lets through must end in a result or a status. */
  @Test
  void changedCodeThatVerifiesRunsWithoutACrash() {
    byte[] valid = TestChain.build(CODE).module("m").bytecode().unwrap();
    Random random = new Random(4);
    int ran = 0;
    for (int i = 0; i < 1500; i++) {
      byte[] bytes = valid.clone();
      bytes[bytes.length - 1 - random.nextInt(bytes.length / 2)] =
          (byte) random.nextInt(random.nextBoolean() ? 6 : 0x68);
      try {
        CodeSpace space =
            CHAIN.space.stage(
                Bundle.read(List.of(Bytes.wrap(bytes))), CHAIN.source, PublishRules.HOST);
        ran++;
        for (String function :
            List.of("copies", "constants", "shapes", "closures", "vectors", "deep_reference")) {
          Session session =
              space.newSession(
                  CHAIN.source, ResourceSource.NONE, new GasMeter(20, GasLimits.APTOS));
          TestChain.call(session, "m::" + function);
        }
      } catch (StatusException e) {
        assertThat(e.status().kind()).isNotEqualTo(StatusCode.Kind.INVARIANT_VIOLATION);
      }
    }

    assertThat(ran).isGreaterThan(100);
  }

  private static CompiledModule withCode(CompiledModule module, List<Instruction> code) {
    FunctionDefinition old = module.definitions().functions().get(0);
    var function =
        new FunctionDefinition(
            old.handle(),
            old.visibility(),
            false,
            List.of(),
            new CodeUnit(old.code().locals(), code));
    var definitions =
        new Definitions(
            List.of(),
            List.of(),
            List.of(function),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of());
    return new CompiledModule(module.version(), module.self(), module.pools(), definitions);
  }
}
