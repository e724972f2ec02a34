package dev.treadmill.move.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.compiler.packages.Folders;
import dev.treadmill.move.compiler.source.DebugInfo;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Gzip;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a build yields. The same sources and options give the same bytes.
 *
 * @param modules the package's own, each after those that it uses
 * @param dependencyModules in a test build, the other packages' modules that the tests can reach
 * @param dependencies an entry for each other package and address whose modules these use
 * @param tests in a test build, the tests of this package
 * @param addresses the value of every named address
 * @param upgradePolicy 1 for compatible, 2 for immutable
 */
public record CompiledPackage(
    String name,
    List<Unit> modules,
    List<Unit> scripts,
    List<Unit> dependencyModules,
    List<Dependency> dependencies,
    List<UnitTest> tests,
    Map<String, Address> addresses,
    int upgradePolicy,
    String manifest,
    List<Diagnostic> warnings) {

  /** A module, or a script, whose id has the address zero and its function's name. */
  public record Unit(
      ModuleId id, Bytes bytecode, SourceMap sourceMap, SourceFile source, DebugInfo debugInfo) {}

  /** A package on chain, as {@code code::PackageDep} names it. */
  public record Dependency(Address address, String packageName) {}

  /** What a package's metadata carries for its readers. Each adds to the size of a publication. */
  public enum Artifacts {
    NONE,
    SOURCE_MAPS,
    /** The sources and the manifest, with the source maps. */
    ALL,
    /** The sources and the manifest alone, which Aptos calls sparse. */
    SOURCES
  }

  /** The package's own module of that name. */
  public Unit module(String moduleName) {
    return modules.stream()
        .filter(module -> module.id().name().equals(moduleName))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Package " + name + " has no module " + moduleName + "."));
  }

  /** The {@code code::PackageMetadata} in BCS, as {@code code::publish_package_txn} takes it. */
  public Bytes metadata(Artifacts artifacts) {
    Function<String, Bytes> source =
        text ->
            artifacts == Artifacts.ALL || artifacts == Artifacts.SOURCES
                ? Gzip.compress(text.getBytes(UTF_8))
                : Bytes.EMPTY;
    BcsWriter out = new BcsWriter().string(name).u8(upgradePolicy);
    out.u64(0); // The upgrade number is the chain's to count.
    out.string(sourceDigest()).bytes(source.apply(manifest));
    out.list(
        modules,
        (module, o) -> {
          o.string(module.id().name()).bytes(source.apply(module.source().text()));
          o.bytes(
              artifacts == Artifacts.ALL || artifacts == Artifacts.SOURCE_MAPS
                  ? module.sourceMap().pack()
                  : Bytes.EMPTY);
          o.bool(false); // No extension.
        });
    out.list(
        dependencies,
        (dependency, o) -> o.put(dependency.address()::write).string(dependency.packageName()));
    return Bytes.wrap(out.bool(false).toArray());
  }

  /** The SHA-256 of the sorted SHA-256s of the manifest and the source files. */
  private String sourceDigest() {
    Stream<String> sources =
        Stream.concat(modules.stream(), scripts.stream())
            .map(Unit::source)
            .distinct()
            .map(SourceFile::text);
    return sha256(
        Stream.concat(Stream.of(manifest), sources)
            .map(CompiledPackage::sha256)
            .sorted()
            .collect(joining()));
  }

  private static String sha256(String text) {
    try {
      return HexFormat.of()
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256.", e);
    }
  }

  /**
   * Writes the bytecode, source maps and metadata to {@code output/<name>/}, in place of what an
   * earlier build left there, and returns that folder.
   */
  public Path writeTo(Path output) throws IOException {
    return writeTo(output, Artifacts.ALL);
  }

  /** As {@link #writeTo(Path)}, with a choice of what the metadata carries. */
  public Path writeTo(Path output, Artifacts artifacts) throws IOException {
    Path folder = output.resolve(name);
    for (String generated : List.of("bytecode_modules", "bytecode_scripts", "source_maps")) {
      Folders.delete(folder.resolve(generated));
    }
    Files.createDirectories(folder.resolve("bytecode_modules"));
    for (Unit module : modules) {
      write(
          folder.resolve("bytecode_modules"), fileName(module, modules) + ".mv", module.bytecode());
      write(
          folder.resolve("source_maps"),
          fileName(module, modules) + ".map",
          module.sourceMap().pack());
    }
    for (Unit script : scripts) {
      write(
          folder.resolve("bytecode_scripts"), fileName(script, scripts) + ".mv", script.bytecode());
    }
    write(folder, "package-metadata.bcs", metadata(artifacts));
    return folder;
  }

  /** The unit's name, numbered if others share it, as scripts called {@code main} do. */
  private static String fileName(Unit unit, List<Unit> all) {
    List<Unit> namesakes =
        all.stream().filter(other -> other.id().name().equalsIgnoreCase(unit.id().name())).toList();
    return unit.id().name() + (namesakes.size() == 1 ? "" : "_" + namesakes.indexOf(unit));
  }

  private static void write(Path folder, String file, Bytes content) throws IOException {
    Files.write(Files.createDirectories(folder).resolve(file), content.unwrap());
  }
}
