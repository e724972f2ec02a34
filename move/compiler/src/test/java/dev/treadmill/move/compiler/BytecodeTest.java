package dev.treadmill.move.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.KnownAttribute;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the output looks like: its code, version, metadata and source map. */
class BytecodeTest {
  private static CompiledPackage.Unit unit(String members) {
    return MoveCompiler.compile("module 0x2::m {" + members + "}", BuildOptions.DEFAULTS)
        .module("m");
  }

  private static CompiledModule module(String members) {
    return CompiledModule.read(unit(members).bytecode().unwrap());
  }

  /** The opcodes of the first function. */
  private static String code(String members) {
    return module(members).definitions().functions().get(0).code().instructions().stream()
        .map(instruction -> instruction.opcode().name())
        .collect(joining(" "));
  }

  @Test
  void valuesStayOnTheStack() {
    assertThat(code("fun f(a: u64, b: u64): u64 { let sum = a + b; let twice = sum * 2; twice }"))
        .isEqualTo("MOVE_LOC MOVE_LOC ADD LD_U64 MUL RET");
  }

  @Test
  void constantsAreFoldedUnlessTheyWouldAbort() {
    assertThat(code("const N: u8 = 3; fun f(): u64 { if (N > 2) (N as u64) << 4 else 0 }"))
        .isEqualTo("LD_U64 RET");
    assertThat(code("fun f(): vector<u8> { vector[1, 1 + 1] }")).isEqualTo("LD_CONST RET");
    assertThat(code("fun f(): u8 { 255 + 1 }")).isEqualTo("LD_U8 LD_U8 ADD RET");
  }

  @Test
  void branchesReturnWithoutMeeting() {
    assertThat(code("fun f(a: bool, b: bool): u8 { if (a && !b) 1 else 2 }"))
        .isEqualTo("MOVE_LOC BR_FALSE MOVE_LOC BR_TRUE LD_U8 RET LD_U8 RET");
  }

  @Test
  void anInlineCallLeavesNoTrace() {
    assertThat(
            code(
                "inline fun apply(n: u64, f: |u64|u64): u64 { f(n) } fun g(n: u64): u64 { apply(n, |x| x + 1) }"))
        .isEqualTo("MOVE_LOC LD_U64 ADD RET");
  }

  @Test
  void aVectorIsMovedOnceNothingBorrowsIt() {
    assertThat(code("fun f(v: vector<u8>): vector<u8> { v[0] = 1; v }"))
        .endsWith("VEC_MUT_BORROW WRITE_REF MOVE_LOC RET");
    assertThat(code("fun f(v: vector<u8>): (vector<u8>, u8) { let r = &v[0]; (v, *r) }"))
        .contains("COPY_LOC");
  }

  @Test
  void localsWithSeparateLivesShareASlot() {
    CompiledModule module =
        module("fun f() { " + "let n = 0; while (n < 9) n += 1;".repeat(300) + " }");

    assertThat(
            module
                .pools()
                .signatures()
                .get(module.definitions().functions().get(0).code().locals()))
        .hasSize(1);
  }

  @Test
  void theVersionIsTheLowestThatHasTheFeatures() {
    assertThat(module("enum E { A } inline fun f(g: ||) { g() } fun h() { f(|| ()) }").version())
        .isEqualTo(7);
    assertThat(module("fun f(g: ||) { g() }").version()).isEqualTo(8);
    assertThat(module("#[module_lock] fun f() {}").version()).isEqualTo(8);
    assertThat(module("fun f(n: u8): bool { -(n as i16) < 0 }").version()).isEqualTo(9);
  }

  @Test
  void metadataNamesErrorsViewsEventsGroupsAndRandomness() {
    ModuleMetadata metadata =
        ModuleMetadata.of(
            module(
                """
        /// The pool is empty.
        const EEMPTY: u64 = 3;
        const LIMIT: u64 = 4;
        #[event] struct Swapped has drop, store {}
        #[resource_group(scope = module_)] struct Group {}
        #[resource_group_member(group = 0x2::m::Group)] struct Pool has key {}
        #[view] public fun price(): u64 { LIMIT }
        #[randomness] entry fun draw() {}
        """));

    assertThat(metadata.errors())
        .isEqualTo(Map.of(3L, new ModuleMetadata.ErrorDescription("EEMPTY", "The pool is empty.")));
    assertThat(metadata.isEvent("Swapped")).isTrue();
    assertThat(metadata.groupScope("Group")).contains(KnownAttribute.GroupScope.MODULE);
    assertThat(metadata.groupOf("Pool")).contains(StructTag.parse("0x2::m::Group"));
    assertThat(metadata.isView("price")).isTrue();
    assertThat(metadata.usesRandomness("draw")).isTrue();
  }

  @Test
  void callersOfPackageFunctionsBecomeFriendsAndComeLater() {
    CompiledPackage built =
        MoveCompiler.compile(
            "module 0x2::user { fun f() { 0x2::core::g() } } module 0x2::other {} module 0x2::core { package fun g() {} }",
            BuildOptions.DEFAULTS);
    CompiledModule core = CompiledModule.read(built.module("core").bytecode().unwrap());

    assertThat(core.definitions().friends())
        .extracting(friend -> core.identifier(friend.name()))
        .containsExactly("user");
    assertThat(built.modules())
        .extracting(unit -> unit.id().name())
        .containsSubsequence("core", "user");
  }

  @Test
  void specificationsAreSkippedButTheirNamesCanBeImported() {
    String plain = "module 0x2::a {} module 0x2::m { fun f(n: u64) { while (n > 0) { n -= 1 } } }";
    String specified =
        """
        module 0x2::a { spec fun model(n: num): num { n } }
        module 0x2::m {
          use 0x2::a::model;
          fun f(n: u64) { while ({ spec { invariant n >= 0; }; n > 0 }) { n -= 1 } spec { invariant true; } }
          spec f { ensures forall i in 0..n: model(i) == i ==> true; }
        }
        spec 0x2::m { spec module { pragma verify = false; } }
        """;

    assertThat(MoveCompiler.compile(specified, BuildOptions.DEFAULTS).module("m").bytecode())
        .isEqualTo(MoveCompiler.compile(plain, BuildOptions.DEFAULTS).module("m").bytecode());
  }

  @Test
  void theSourceMapSurvivesPackingAndLeadsToLines() {
    SourceMap map =
        unit("\nfun f(from: u64, to: u64): u64 {\n  assert!(from < to, 1);\n  to - from\n}")
            .sourceMap();
    SourceMap.FunctionMap function = map.function("f").orElseThrow();

    assertThat(SourceMap.unpack(map.pack())).contains(map);
    assertThat(SourceMap.unpack(Bytes.utf8("another compiler's"))).isEmpty();
    assertThat(function.parameters()).containsExactly("from", "to");
    assertThat(List.of(function.line(), function.lineAt(0), function.lineAt(8)))
        .containsExactly(2, 3, 4);
  }
}
