package dev.treadmill.move.bytecode.verifier;

import static dev.treadmill.move.bytecode.Assembler.assemble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.bytecode.CompilationMetadata;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.KnownAttribute;
import dev.treadmill.move.bytecode.KnownAttribute.GroupScope;
import dev.treadmill.move.bytecode.MetadataEntry;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BundleTest {
  private static final PublishRules RULES = PublishRules.forAccount(Address.of(0xab));

  private final Map<ModuleId, CompiledModule> published = new HashMap<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fun 0xb::lib::open(u8)                | OK
          struct 0xb::lib::S                    | OK
          fun 0xb::gone::open(u8)               | LINKER_ERROR
          fun 0xb::lib::absent()                | LOOKUP_FAILED
          fun 0xb::lib::secret()                | LOOKUP_FAILED
          fun 0xb::lib::shared()                | LOOKUP_FAILED
          fun 0xb::lib::open(u8): (signer)      | TYPE_MISMATCH
          struct 0xb::lib::S has drop + copy    | TYPE_MISMATCH
          fun f() native                        | USER_DEFINED_NATIVE_NOT_ALLOWED
          friend 0xab::other                    | FRIEND_NOT_FOUND_IN_MODULE_BUNDLE
          fun init_module(&signer) { RET }      | OK
          fun init_module(&signer, u8) { RET }  | INVALID_INIT_MODULE
          """)
  void newModuleIsHeldAgainstWhatIsPublished(String code, String expected) {
    publish(
        assemble(
            """
        module 0xb::lib struct S has drop { x: u8 }
        public fun open(u8) { RET } package fun shared() { RET } fun secret() { RET }
        """));

    assertThat(verdict(RULES, module(code))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          struct S { x: u8 }              | struct S has drop { x: u8 }    | true
          struct S has drop { x: u8 }     | struct S { x: u8 }             | false
          struct S { x: u8 }              | struct S { y: u8 }             | false
          struct S { x: u8 }              | struct S { x: u8, y: u8 }      | false
          struct S { x: u8 }              | ''                             | false
          enum E { A {} }                 | enum E { A {} B {} }           | true
          enum E { A {} }                 | enum E { B {} A {} }           | false
          public fun f<copy>() { RET }    | public fun f<_>() { RET }      | true
          public fun f<_>() { RET }       | public fun f<copy>() { RET }   | false
          public fun f(u8) { RET }        | public fun f(u16) { RET }      | false
          public fun f() { RET }          | package fun f() { RET }        | false
          package fun f() { RET }         | ''                             | true
          entry fun f() { RET }           | fun f() { RET }                | false
          persistent fun f() { RET }      | fun f() { RET }                | false
          """)
  void upgradeMustKeepWhatOthersRelyOn(String before, String after, boolean compatible) {
    publish(module(before));

    assertThat(verdict(RULES, module(after)))
        .isEqualTo(compatible ? "OK" : "BACKWARD_INCOMPATIBLE_MODULE_UPDATE");
    assertThat(verdict(RULES.withoutCompatibility(), module(after))).isEqualTo("OK");
  }

  @Test
  void missingDependencyIsNamed() {
    Bundle bundle = bundle(module("fun 0x1::staking::stake()"));

    assertThatThrownBy(() -> bundle.verify(id -> Optional.empty(), RULES))
        .hasMessageContaining("needs the module 0x1::staking");
  }

  @Test
  void upgradeCannotCloseACycle() {
    publish(module("public fun f() { RET }"));
    publish(assemble("module 0xb::user fun 0xab::m::f() public fun g() { RET }"));

    assertThat(verdict(RULES, module("fun 0xb::user::g() public fun f() { RET }")))
        .isEqualTo("CYCLIC_MODULE_DEPENDENCY");
  }

  @Test
  void bundleHoldsEachModuleOnceAndAtItsPublisher() {
    assertThat(verdict(RULES, module(""), module(""))).isEqualTo("DUPLICATE_MODULE_NAME");
    assertThat(verdict(RULES, assemble("module 0x1::coin")))
        .isEqualTo("MODULE_ADDRESS_DOES_NOT_MATCH_SENDER");
  }

  @Test
  void onlyOwnEventsAreEmitted() {
    publish(assemble("module 0x1::event public fun emit<_>(T0) native"));
    String code =
        "fun 0x1::event::emit<_>(T0) struct E { x: u8 } fun f(E) { MOVE_LOC 0; CALL emit<E>; RET }";

    assertThat(verdict(RULES, module(code, onStruct("E", KnownAttribute.event())))).isEqualTo("OK");
    assertThat(verdict(RULES, module(code))).isEqualTo("EVENT_METADATA_VALIDATION_ERROR");
  }

  @Test
  void resourceJoinsAGroupOnlyWithinItsScopeAndForGood() {
    MetadataEntry member =
        onStruct("R", KnownAttribute.resourceGroupMember(StructTag.parse("0xb::g::G")));
    String resource = "struct R has key { x: u8 }";
    String group = "module 0xb::g struct G { dummy: bool }";

    publish(assemble(group, onStruct("G", KnownAttribute.resourceGroup(GroupScope.ADDRESS))));
    assertThat(verdict(RULES, module(resource, member))).isEqualTo("CONSTRAINT_NOT_SATISFIED");
    publish(assemble(group, onStruct("G", KnownAttribute.resourceGroup(GroupScope.GLOBAL))));
    assertThat(verdict(RULES, module(resource, member))).isEqualTo("OK");
    publish(module(resource, member));
    assertThat(verdict(RULES, module(resource))).isEqualTo("CONSTRAINT_NOT_SATISFIED");
  }

  @Test
  void randomnessIsForEntriesThatNoOtherCodeCanCall() {
    MetadataEntry random =
        new ModuleMetadata(
                Map.of(),
                Map.of(),
                Map.of("f", List.of(KnownAttribute.randomness(OptionalLong.empty()))))
            .toEntry();

    assertThat(verdict(RULES, module("entry fun f() { RET }", random))).isEqualTo("OK");
    assertThat(verdict(RULES, module("public entry fun f() { RET }", random)))
        .isEqualTo("CONSTRAINT_NOT_SATISFIED");
  }

  @Test
  void unstableCodeIsRefusedOnRequest() {
    CompiledModule module = module("", new CompilationMetadata(true, "2.1", "2.4").toEntry());

    assertThat(verdict(RULES, module)).isEqualTo("OK");
    assertThat(verdict(RULES.stableOnly(), module)).isEqualTo("UNSTABLE_BYTECODE_REJECTED");
  }

  @Test
  void largeTypeUsedOftenIsTooComplex() {
    String type = "fn(" + "u8,".repeat(100) + ")()";
    String code = "fun g<_>() { RET } fun f() {" + ("CALL g<" + type + ">;").repeat(20) + "RET }";

    assertThat(verdict(RULES, module(code))).isEqualTo("PROGRAM_TOO_COMPLEX");
  }

  private static CompiledModule module(String code, MetadataEntry... metadata) {
    return assemble("module 0xab::m " + code, metadata);
  }

  private static MetadataEntry onStruct(String name, KnownAttribute attribute) {
    return new ModuleMetadata(Map.of(), Map.of(name, List.of(attribute)), Map.of()).toEntry();
  }

  private static Bundle bundle(CompiledModule... modules) {
    return Bundle.read(Arrays.stream(modules).map(each -> Bytes.wrap(each.toBytes())).toList());
  }

  private void publish(CompiledModule module) {
    published.put(module.id(), module);
  }

  private String verdict(PublishRules rules, CompiledModule... modules) {
    try {
      bundle(modules).verify(id -> Optional.ofNullable(published.get(id)), rules);
      return "OK";
    } catch (VerificationException e) {
      return e.status().name();
    }
  }
}
