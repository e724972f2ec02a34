package dev.treadmill.move.vm.interpreter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.vm.gas.GasLimits;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.state.ResourceSource;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.move.StatusCode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GasTest {
  private static final TestChain CHAIN =
      new TestChain(
          """
          module 0xab::m {
            fun divide(a: u64, b: u64): u64 { a / b }
            fun spin() { loop {} }
            enum Flag { On }
            fun nothing<T>() {}
            fun thrice() { nothing<vector<u8>>(); for (i in 0..2) nothing<vector<u8>>(); }
            fun unpack() { let Flag::On = Flag::On; }
            fun hoard(keep: bool) {
              let (block, all) = (vector[], vector[]);
              for (i in 0..1000) block.push_back(0u256);
              for (i in 0..400) { all.push_back(block); if (!keep) { all.pop_back(); } }
            }
          }
          """);

  @Test
  void instructionsCostWhatTheScheduleSays() {
    Session session = CHAIN.session();
    MoveFunction divide = session.function(TestChain.id("m::divide"), List.of());
    long frameAndOperands = 2 * 400 + 2 * 441;

    long start = session.gas().used();
    session.call(divide, List.of(Value.u64(6), Value.u64(2)));
    long afterSuccess = session.gas().used();
    assertThatThrownBy(() -> session.call(divide, List.of(Value.u64(6), Value.u64(0))))
        .isInstanceOf(MoveFailure.class);

    assertThat(afterSuccess - start).isEqualTo(frameAndOperands + 588 + 220);
    assertThat(session.gas().used() - afterSuccess).isEqualTo(frameAndOperands + 588);
  }

  @Test
  void aCallsTypeArgumentsArePaidForOnceInEachRun() {
    assertThat(savingSinceTheFirstEdition("m::thrice")).isEqualTo(2 * 2 * 400);
  }

  @Test
  void aVariantsTagIsUnpackedAtThePriceOfAField() {
    assertThat(savingSinceTheFirstEdition("m::unpack")).isEqualTo(-147);
  }

  @Test
  void gasDoesNotDependOnWhatIsCached() {
    CodeSpace cold = new CodeSpace(NativeRegistry.builder().build());
    Set<Long> totals = new HashSet<>();
    for (int i = 0; i < 2; i++) {
      Session session = cold.newSession(CHAIN.source, ResourceSource.NONE, GasMeter.unmetered());
      TestChain.call(session, "m::divide", Value.u64(6), Value.u64(2));
      totals.add(session.gas().used());
    }

    assertThat(totals).singleElement().matches(total -> total > 74_460);
  }

  @Test
  void endlessLoopUsesUpExactlyTheBudget() {
    GasMeter gas = new GasMeter(5, GasLimits.APTOS);

    assertThatThrownBy(() -> TestChain.call(CHAIN.session(gas), "m::spin"))
        .hasMessageContaining("OUT_OF_GAS");
    assertThat(gas.used()).isEqualTo(5 * GasMeter.INTERNAL_UNITS_PER_GAS);
  }

  @Test
  void endlessLoopWithALargeBudgetMeetsTheExecutionLimit() {
    assertThat(CHAIN.failure("m::spin").status()).isEqualTo(StatusCode.EXECUTION_LIMIT_REACHED);
  }

  @Test
  void memoryQuotaCountsOnlyWhatIsKept() {
    assertThat(CHAIN.call("m::hoard", Value.bool(false))).isEmpty();
    assertThat(CHAIN.failure("m::hoard", Value.bool(true)).status())
        .isEqualTo(StatusCode.MEMORY_LIMIT_EXCEEDED);
  }

  @Test
  void executionIoAndStorageShareOneBudget() {
    GasMeter gas = new GasMeter(10, GasLimits.APTOS);
    gas.chargeIo(3_000_000);
    gas.chargeStorageFee(450, 100);

    assertThat(gas.gasUsed()).isEqualTo(8);
    assertThatThrownBy(() -> gas.chargeExecution(2_500_001)).hasMessageContaining("OUT_OF_GAS");
    assertThat(gas.executionUsed()).isEqualTo(2_500_000);
  }

  @Test
  void overflowedChargeIsNoRefund() {
    GasMeter gas = new GasMeter(10, GasLimits.APTOS);

    assertThatThrownBy(() -> gas.chargeExecution(-1)).hasMessageContaining("OUT_OF_GAS");
  }

  private static long savingSinceTheFirstEdition(String function) {
    return cost(function, Metering.FIRST) - cost(function, Metering.SECOND);
  }

  /** Of a second run, which must owe nothing to the first. */
  private static long cost(String function, Metering metering) {
    GasMeter gas = GasMeter.unmetered();
    Session session =
        new CodeSpace(NativeRegistry.builder().build(), metering, GasSchedule.APTOS)
            .newSession(CHAIN.source, ResourceSource.NONE, gas);
    TestChain.call(session, function);
    long first = gas.used();
    TestChain.call(session, function);
    return gas.used() - first;
  }
}
