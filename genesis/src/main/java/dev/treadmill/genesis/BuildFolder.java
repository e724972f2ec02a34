package dev.treadmill.genesis;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads a package from the output of {@code treadmill move build} or {@code aptos move compile}.
 */
public final class BuildFolder {
  private static final String MODULES = "bytecode_modules";
  private static final String METADATA = "package-metadata.bcs";
  private static final int COMPATIBLE_UPGRADES = 1;

  private BuildFolder() {}

  /**
   * Takes a package's root, or the folder under {@code build} that holds its modules.
   *
   * @throws IllegalArgumentException if no whole package is there
   */
  public static PackageCode read(Path path) {
    try {
      Path folder = locate(path);
      SortedMap<ModuleId, Bundle.Member> found = readModules(folder.resolve(MODULES));
      Address owner = found.firstKey().address();
      if (!found.lastKey().address().equals(owner)) {
        throw new IllegalArgumentException(
            "The modules in " + folder + " are at several addresses.");
      }
      Map<String, Bytes> ordered = new LinkedHashMap<>();
      while (!found.isEmpty()) {
        takeAfterDependencies(found.firstKey(), found, ordered);
      }
      Path metadata = folder.resolve(METADATA);
      return new PackageCode(
          owner,
          Bytes.wrap(
              Files.exists(metadata)
                  ? Files.readAllBytes(metadata)
                  : bareMetadata(folder.getFileName().toString(), ordered.keySet())),
          ordered);
    } catch (IOException e) {
      throw new IllegalArgumentException("Cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** Metadata without sources, which the official CLI writes only when it is asked to. */
  static byte[] bareMetadata(String name, Collection<String> modules) {
    BcsWriter out =
        new BcsWriter().string(name).u8(COMPATIBLE_UPGRADES).u64(0).string("").bytes(Bytes.EMPTY);
    out.list(
        modules,
        (module, to) -> to.string(module).bytes(Bytes.EMPTY).bytes(Bytes.EMPTY).bool(false));
    return out.uleb128(0).bool(false).toArray();
  }

  private static Path locate(Path path) throws IOException {
    if (Files.isDirectory(path.resolve(MODULES))) {
      return path;
    }
    List<Path> built =
        list(path.resolve("build")).stream()
            .filter(each -> Files.isDirectory(each.resolve(MODULES)))
            .toList();
    if (built.size() > 1) {
      throw new IllegalArgumentException(path + " has several builds. Name one of " + built + ".");
    }
    if (built.isEmpty()) {
      throw new IllegalArgumentException(
          Files.exists(path)
              ? path + " has no compiled package. Run `treadmill move build` there."
              : path + " does not exist.");
    }
    return built.get(0);
  }

  private static SortedMap<ModuleId, Bundle.Member> readModules(Path folder) throws IOException {
    SortedMap<ModuleId, Bundle.Member> modules = new TreeMap<>();
    for (Path file : list(folder)) {
      if (file.toString().endsWith(".mv")) {
        byte[] bytes = Files.readAllBytes(file);
        try {
          CompiledModule module = CompiledModule.read(bytes);
          modules.put(module.id(), new Bundle.Member(module, Bytes.wrap(bytes)));
        } catch (StatusException e) {
          throw new IllegalArgumentException(file + " is not a Move module. " + e.getMessage(), e);
        }
      }
    }
    if (modules.isEmpty()) {
      throw new IllegalArgumentException(folder + " has no modules.");
    }
    return modules;
  }

  private static void takeAfterDependencies(
      ModuleId id, Map<ModuleId, Bundle.Member> left, Map<String, Bytes> ordered) {
    Bundle.Member member = left.remove(id);
    if (member != null) {
      member
          .module()
          .dependencies()
          .forEach(dependency -> takeAfterDependencies(dependency, left, ordered));
      ordered.put(id.name(), member.bytes());
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
