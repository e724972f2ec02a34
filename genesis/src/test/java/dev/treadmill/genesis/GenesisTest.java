package dev.treadmill.genesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.execution.Executor;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.Overlay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenesisTest {
  private static final Address OWNER = Address.of(0xcafe);
  private static final String PACKAGE =
      """
      module 0xcafe::a {
          struct Mark has key { value: u64 }
          fun init_module(owner: &signer) { move_to(owner, Mark { value: 0xcafe::b::value() }) }
      }
      module 0xcafe::b {
          public fun value(): u64 { %s }
      }
      """;

  private final Executor executor = new Executor(line -> {});

  @TempDir Path folder;

  @Test
  void theBuiltInModulesPassTheChecksOfPublishing() {
    List<Bytes> modules =
        Packaged.builtInCode().stream().flatMap(code -> code.modules().values().stream()).toList();
    Bundle bundle = Bundle.read(modules);

    bundle.verify(id -> Optional.empty(), PublishRules.HOST);

    assertThat(bundle.modules())
        .extracting(CompiledModule::id)
        .contains(ModuleId.framework("coin"), ModuleId.parse("0xd::sized_table"));
  }

  @Test
  void aListedPackageIsPublishedAndInitialized() throws IOException {
    Overlay state = new Overlay(key -> Optional.empty());
    state.apply(Genesis.transaction(withPackage("7"), executor).output().writes());

    assertThat(executor.inspect(state).resource(OWNER, StructTag.parse("0xcafe::a::Mark")))
        .contains(Bytes.fromHex("0700000000000000"));
    assertThat(
            executor.inspect(state).resource(OWNER, StructTag.framework("code", "PackageRegistry")))
        .isPresent();
    assertThat(FrameworkState.balance(state, OWNER, FrameworkState.APT)).isEqualTo(5);
  }

  @Test
  void aPackageThatCannotInitializeIsReported() throws IOException {
    GenesisConfig config = withPackage("abort 9");

    assertThatThrownBy(() -> Genesis.transaction(config, executor))
        .isInstanceOf(GenesisException.class)
        .hasMessageContaining("Move abort in 0xcafe::b: 0x9");
  }

  private GenesisConfig withPackage(String value) throws IOException {
    MoveCompiler.compile(PACKAGE.formatted(value), BuildOptions.DEFAULTS)
        .writeTo(folder.resolve("marks/build"));
    return GenesisFile.read(
        Files.writeString(
            folder.resolve("genesis.yaml"),
            "packages: [marks]\naccounts: [{address: 0xcafe, balance: 5}]"));
  }
}
