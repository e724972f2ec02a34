package dev.treadmill.execution.natives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.execution.Sandbox;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The natives that only a network's own framework declares, and the prices that a network sets. */
class NetworkNativesTest {
  private static final String MODULES =
      """
      module 0x1::permissioned_signer {
          native fun is_permissioned_signer_impl(s: &signer): bool;
          native fun permission_address(s: &signer): address;
          native fun signer_from_permissioned_handle_impl(master: address, at: address): signer;
      }
      module 0x1::consensus_config {
          native fun validator_txn_enabled_internal(config: vector<u8>): bool;
      }
      module 0x1::hash {
          native fun sha2_256(data: vector<u8>): vector<u8>;
      }
      """;

  private static final Sandbox SANDBOX =
      new Sandbox(
          MoveCompiler.compile(MODULES, BuildOptions.DEFAULTS).modules().stream()
              .collect(Collectors.toMap(CompiledPackage.Unit::id, CompiledPackage.Unit::bytecode)));

  @Test
  void aPermissionedSignerNamesWhereItsPermissionsAre() {
    Value restricted =
        Value.referenceTo(
            call(
                "permissioned_signer::signer_from_permissioned_handle_impl",
                Value.address(Address.ONE),
                Value.address(Address.of(9))));

    assertThat(call("permissioned_signer::is_permissioned_signer_impl", restricted).asBool())
        .isTrue();
    assertThat(call("permissioned_signer::permission_address", restricted).asAddress())
        .isEqualTo(Address.of(9));
  }

  @Test
  void anOrdinarySignerHasNoPermissions() {
    Value ordinary = Value.referenceTo(Value.signer(Address.ONE));

    assertThat(call("permissioned_signer::is_permissioned_signer_impl", ordinary).asBool())
        .isFalse();
    assertThatThrownBy(() -> call("permissioned_signer::permission_address", ordinary))
        .isInstanceOfSatisfying(
            MoveFailure.class, failure -> assertThat(failure.abortCode()).isEqualTo(3));
  }

  @Test
  void validatorTransactionsAreOnOnlyWhereAWholeConfigurationSaysSo() {
    String leaderByReputation = "01" + "00".repeat(16) + "0201" + "00".repeat(49 + 8);
    String fourthVersion = "0302" + leaderByReputation + "0101";
    String limits = "01" + "00".repeat(16);

    assertThat(validatorsSubmit(fourthVersion + limits + "00")).isTrue();
    assertThat(validatorsSubmit(fourthVersion + "00" + "00")).isFalse();
    assertThat(validatorsSubmit(fourthVersion + limits)).isFalse();
    assertThat(validatorsSubmit("01" + leaderByReputation)).isFalse();
  }

  private static boolean validatorsSubmit(String hex) {
    Value config = Value.bytes(HexFormat.of().parseHex(hex));
    return call("consensus_config::validator_txn_enabled_internal", config).asBool();
  }

  private static Value call(String name, Value... arguments) {
    return SANDBOX.run(GasMeter.unmetered(), line -> {}, session -> call(session, name, arguments));
  }

  private static Value call(Session session, String name, Value... arguments) {
    MoveFunction function = session.function(MemberId.parse("0x1::" + name), List.of());
    return session.call(function, List.of(arguments)).get(0);
  }
}
