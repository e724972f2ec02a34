package dev.treadmill.move.vm.interpreter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.loader.ModuleSource;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.state.ResourceSource;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.TypeTag;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeSpaceTest {
  private static final String FIRST =
      """
      module 0xab::lib { friend 0xab::app; friend fun version(): u64 { 1 } public fun size<T: copy>(): u64 { 8 } }
      module 0xab::app { fun version(): u64 { 0xab::lib::version() } }
      """;

  private final TestChain chain = new TestChain(FIRST);

  @Test
  void stagedUpgradeReachesLinkedCallersAndLeavesItsParentAlone() {
    assertThat(chain.number("app::version")).isOne();
    Bytes upgrade = TestChain.build(FIRST.replace("{ 1 }", "{ 2 }")).module("lib").bytecode();

    CodeSpace staged =
        chain.space.stage(Bundle.read(List.of(upgrade)), chain.source, PublishRules.HOST);

    Session session = staged.newSession(chain.source, ResourceSource.NONE, GasMeter.unmetered());
    assertThat(TestChain.call(session, "app::version").get(0).asLong()).isEqualTo(2);
    assertThat(chain.number("app::version")).isOne();
  }

  @Test
  void callerOfAChangedFriendFunctionIsStopped() {
    String changed =
        "module 0xab::lib { friend 0xab::app; friend fun version(): address { @1 } } module 0xab::app {}";
    chain.publish(Bundle.read(List.of(TestChain.build(changed).module("lib").bytecode())));

    assertThat(chain.failure("app::version").status()).isEqualTo(StatusCode.TYPE_MISMATCH);
  }

  @Test
  void missingModuleIsLookedForAgain() {
    CodeSpace space = new CodeSpace(NativeRegistry.builder().build());
    ModuleId lib = new ModuleId(TestChain.HOME, "lib");

    assertThat(space.module(lib, ModuleSource.NONE)).isEmpty();
    assertThat(space.module(lib, chain.source)).isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "gone::size, u8, LINKER_ERROR",
    "lib::gone, u8, FUNCTION_RESOLUTION_FAILURE",
    "lib::size, 0xab::lib::Gone, TYPE_RESOLUTION_FAILURE",
    "lib::size, 0xab::gone::Gone, LINKER_ERROR",
    "lib::size, signer, CONSTRAINT_NOT_SATISFIED",
    "lib::version, u8, NUMBER_OF_TYPE_ARGUMENTS_MISMATCH"
  })
  void functionThatCannotBeLoadedGetsItsStatus(
      String function, String argument, StatusCode status) {
    assertThatThrownBy(
            () ->
                chain.session().function(TestChain.id(function), List.of(TypeTag.parse(argument))))
        .hasMessageStartingWith(status.name());
  }

  @Test
  void scriptRunsAgainstPublishedModules() {
    Bytes script =
        TestChain.build(
                FIRST + "script { fun main<T: copy>(x: u64) { abort x + 0xab::lib::size<T>() } }")
            .scripts()
            .get(0)
            .bytecode();
    Session session = chain.session();
    MoveFunction main = session.script(script, List.of(TypeTag.Primitive.U8));

    var failure =
        catchThrowableOfType(MoveFailure.class, () -> session.call(main, List.of(Value.u64(1))));

    assertThat(failure.abortCode()).isEqualTo(9);
    assertThat(failure.location().module()).isEmpty();
    assertThatThrownBy(() -> session.script(script.slice(0, 20), List.of()))
        .hasMessageContaining("CODE_DESERIALIZATION_ERROR");
  }

  @Test
  void typeBeyondTheLimitFailsOnlyWhereItIsReached() {
    String deep = "vector<".repeat(12) + "T" + ">".repeat(12);
    chain.publish(
        TestChain.compile(
            """
        module 0xab::m {
          fun leaf<T>() {}
          fun inner<T>(go: bool) { if (go) leaf<%1$s>() }
          fun outer<T>(go: bool) { inner<%1$s>(go) }
          fun run(go: bool) { outer<u8>(go) }
        }
        """
                .formatted(deep)));

    assertThat(chain.call("m::run", Value.bool(false))).isEmpty();
    assertThat(chain.failure("m::run", Value.bool(true)).status())
        .isEqualTo(StatusCode.VM_MAX_TYPE_DEPTH_REACHED);
  }

  @Test
  void threadsShareOneSpace() {
    assertThat(
            IntStream.range(0, 200)
                .parallel()
                .mapToObj(i -> TestChain.call(chain.session(), "app::version").get(0).asLong()))
        .containsOnly(1L);
  }
}
