package dev.treadmill.move.vm.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.move.StatusCode;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReentrancyTest {
  private static final TestChain CHAIN =
      new TestChain(
          """
          module 0x1::hooks {
            native fun dispatch(x: u64, target: vector<u8>): u64;
            public fun run(x: u64, target: vector<u8>): u64 { dispatch(x, target) }
            public fun twice(x: u64): u64 { 2 * x }
          }
          module 0xab::bank {
            struct Vault has key { value: u64 }
            public fun with(f: ||u64): u64 { f() }
            #[module_lock]
            public fun locked(f: ||u64): u64 { f() }
            public fun pure(): u64 { 1 }
            public fun peek(): u64 { if (exists<Vault>(@0xab)) 1 else 0 }
          }
          module 0xab::hook {
            public fun plus_one(x: u64): u64 { x + 1 }
            public fun reenters(x: u64): u64 { 0x1::hooks::twice(x) }
            public fun misfit(x: u8): u64 { (x as u64) }
            fun hidden(x: u64): u64 { x }
          }
          module 0xab::user {
            use 0xab::bank;
            fun harmless(): u64 { bank::with(bank::pure) + bank::peek() }
            fun touches(): u64 { bank::with(bank::peek) }
            fun under_lock(): u64 { bank::locked(|| bank::pure() + 1) }
            fun dispatches(target: vector<u8>): u64 { 0x1::hooks::run(5, target) + 0x1::hooks::twice(10) }
          }
          """,
          NativeRegistry.builder()
              .add(
                  "hooks",
                  "dispatch",
                  (context, arguments) ->
                      context.dispatch(
                          TestChain.id(
                              "hook::" + new String(arguments.bytes(1), StandardCharsets.UTF_8)))));

  @Test
  void reenteredModuleMayComputeButNotTouchItsResources() {
    assertThat(CHAIN.number("user::harmless")).isOne();
    assertThat(CHAIN.failure("user::touches").status())
        .isEqualTo(StatusCode.RUNTIME_DISPATCH_ERROR);
  }

  @Test
  void moduleLockForbidsAnyReentry() {
    assertThat(CHAIN.failure("user::under_lock").status())
        .isEqualTo(StatusCode.RUNTIME_DISPATCH_ERROR);
  }

  @Test
  void nativePassesItsCallOnAndTheLockEndsWithIt() {
    assertThat(CHAIN.number("user::dispatches", name("plus_one"))).isEqualTo(26);
  }

  @Test
  void brokenLockIsReportedWhereTheHookWasCalled() {
    MoveFailure failure = CHAIN.failure("user::dispatches", name("reenters"));

    assertThat(failure.location().function()).isEqualTo("run");
    assertThat(failure.callStack().get(0).function()).isEqualTo("reenters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"reenters", "misfit", "hidden"})
  void dispatchRefuses(String target) {
    assertThat(CHAIN.failure("user::dispatches", name(target)).status())
        .isEqualTo(StatusCode.RUNTIME_DISPATCH_ERROR);
  }

  private static Value name(String function) {
    return Value.bytes(function.getBytes(StandardCharsets.UTF_8));
  }
}
