package dev.treadmill.genesis;

import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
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
    Map<Hash, Bytes> maps = new LinkedHashMap<>();
    List<PackageCode> packages =
        PACKAGES.stream().map(name -> compile(Path.of(arguments[0], name), maps)).toList();
    Files.write(
        Path.of(arguments[1], Packaged.BUILT_IN_CODE),
        new BcsWriter().list(packages, PackageCode::write).toArray());
    Files.write(
        Path.of(arguments[1], BuiltInMaps.FILE),
        new BcsWriter()
            .list(maps.entrySet(), (map, out) -> out.put(map.getKey()::write).bytes(map.getValue()))
            .toArray());
  }

  /** Adds the modules' source maps to {@code maps}. */
  private static PackageCode compile(Path folder, Map<Hash, Bytes> maps) {
    CompiledPackage compiled =
        MoveCompiler.build(
            folder,
            BuildOptions.DEFAULTS.withAddresses(Map.of("treadmill", BuiltInSources.ADDRESS)));
    Map<String, Bytes> modules = new LinkedHashMap<>();
    compiled.modules().forEach(module -> modules.put(module.id().name(), module.bytecode()));
    for (CompiledPackage.Unit module : compiled.modules()) {
      SourceMap map = module.sourceMap();
      maps.put(
          Hash.sha3(module.bytecode().unwrap()),
          new SourceMap(folder.getFileName() + "/" + map.file(), map.functions()).pack());
    }
    return new PackageCode(
        compiled.modules().get(0).id().address(),
        compiled.metadata(CompiledPackage.Artifacts.NONE),
        modules);
  }
}
