package dev.treadmill.genesis;

import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The step of the Maven build that compiles the built-in Move packages into the jar. */
public final class Precompile {
  /** The folders under {@code genesis/move}, each after those that it depends on. */
  private static final List<String> PACKAGES =
      List.of(
          "move-stdlib",
          "aptos-stdlib",
          "aptos-framework",
          "aptos-token",
          "aptos-token-objects",
          "aptos-experimental",
          "tables",
          "auth",
          "mint",
          "swap");

  private Precompile() {}

  /** Takes the folder of packages, and the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    List<PackageCode> packages =
        PACKAGES.stream().map(name -> compile(Path.of(arguments[0], name))).toList();
    Files.write(
        Path.of(arguments[1], Packaged.BUILT_IN_CODE),
        new BcsWriter().list(packages, PackageCode::write).toArray());
  }

  private static PackageCode compile(Path folder) {
    CompiledPackage compiled =
        MoveCompiler.build(
            folder,
            BuildOptions.DEFAULTS.withAddresses(Map.of("treadmill", BuiltInSources.ADDRESS)));
    Map<String, Bytes> modules = new LinkedHashMap<>();
    compiled.modules().forEach(module -> modules.put(module.id().name(), module.bytecode()));
    return new PackageCode(
        compiled.modules().get(0).id().address(),
        compiled.metadata(CompiledPackage.Artifacts.NONE),
        modules);
  }
}
