package dev.treadmill.move.compiler.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.compiler.model.SourcePackage;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.TextFiles;
import dev.treadmill.types.move.StatusException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A package on disk, or in a jar.
 *
 * @param label what messages put before the paths of its files; empty for the package being built
 */
public record PackageFolder(Path path, String label, Manifest manifest) {
  private static final String SOURCE = ".move";
  private static final String COMPILED = ".mv";

  static String labelOf(String dependency) {
    return "<" + dependency + ">/";
  }

  /** A package that was published without sources has no manifest to download, and needs none. */
  static PackageFolder openDependency(Path path, Manifest.Dependency dependency) {
    String label = labelOf(dependency.name());
    PackageFolder bare =
        new PackageFolder(path, label, Manifest.implicit(dependency.name(), Edition.LEGACY));
    boolean hasManifest =
        Files.isRegularFile(path.resolve(Manifest.FILE_NAME))
            && !read(path, label, Manifest.FILE_NAME).text().isBlank();
    return hasManifest || bare.compiledFiles().isEmpty()
        ? open(path, label, dependency.span())
        : bare;
  }

  /** Reads the manifest. If there is none, the error points at {@code reference}. */
  public static PackageFolder open(Path path, String label, @Nullable Span reference) {
    if (!Files.isRegularFile(path.resolve(Manifest.FILE_NAME))) {
      Diagnostic error =
          Diagnostic.error(
              reference,
              "there is no " + Manifest.FILE_NAME + " in " + path.toAbsolutePath().normalize());
      throw new Rejection(
          reference != null
              ? error
              : error.hint(
                  "name the package's folder with --package-dir, or start one with `treadmill move init`"));
    }
    return new PackageFolder(path, label, Manifest.parse(read(path, label, Manifest.FILE_NAME)));
  }

  /**
   * The Move files below the given folders, which need not exist. A dependency that has no sources
   * is read from the modules that a build or a download left in it.
   */
  public SourcePackage sources(boolean isRoot, List<String> folders, Diagnostics diagnostics) {
    List<SourcePackage.File> files = new ArrayList<>();
    if (!isRoot && list("sources", SOURCE).isEmpty()) {
      compiledFiles().forEach(file -> files.add(compiled(file)));
    }
    if (!files.isEmpty()) {
      return new SourcePackage(manifest.name(), Edition.LEGACY, false, List.copyOf(files));
    }
    for (String folder : folders) {
      for (String file : list(folder, SOURCE)) {
        if (file.endsWith(SOURCE)) {
          String stem = file.substring(file.lastIndexOf('/') + 1, file.length() - SOURCE.length());
          files.add(new SourcePackage.File(stem, () -> read(path, label, file)));
        } else {
          diagnostics.report(
              Diagnostic.warning(
                      null, label + file + " is left out, as Aptos's compiler leaves it out")
                  .hint("the name of a source file ends in `.move`, in small letters"));
        }
      }
    }
    return new SourcePackage(manifest.name(), manifest.edition(), isRoot, List.copyOf(files));
  }

  private List<String> compiledFiles() {
    return Stream.of("bytecode_modules", "build")
        .flatMap(folder -> list(folder, COMPILED).stream())
        .filter(file -> !file.contains("/bytecode_scripts/"))
        .toList();
  }

  private SourcePackage.File compiled(String file) {
    try {
      byte[] bytes = Files.readAllBytes(path.resolve(file));
      CompiledModule module = CompiledModule.read(bytes);
      return new SourcePackage.File(
          module.id().name(),
          () -> new SourceFile(label, file, new ModuleInterface(module).source()),
          Bytes.wrap(bytes));
    } catch (IOException | StatusException e) {
      throw new Rejection(null, "cannot read " + label + file + " as a module: " + e.getMessage());
    }
  }

  /** The files below a folder whose extension is the given one, in letters of either case. */
  private List<String> list(String subfolder, String extension) {
    Path folder = path.resolve(subfolder);
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      // Editors and archivers leave hidden files, such as `._coin.move`, that are no source.
      return all.filter(
              file ->
                  file.toString().toLowerCase(Locale.ROOT).endsWith(extension)
                      && !file.getFileName().toString().startsWith(".")
                      && Files.isRegularFile(file))
          .map(file -> path.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new Rejection(null, "cannot list the files of " + folder + ": " + e.getMessage());
    }
  }

  private static SourceFile read(Path folder, String label, String file) {
    try {
      return new SourceFile(label, file, readText(folder.resolve(file)));
    } catch (IllegalArgumentException e) {
      throw new Rejection(null, "cannot read " + label + file + ": " + e.getMessage());
    } catch (IOException e) {
      throw new Rejection(
          null, "cannot read " + folder.resolve(file) + ": " + e.getClass().getSimpleName());
    }
  }

  /** UTF-8 with LF or CRLF is kept to the letter, so that a rewrite can keep it too. */
  public static String readText(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, UTF_8);
    boolean plain =
        text.indexOf('\uFFFD') < 0
            && text.indexOf('\0') < 0
            && text.replace("\r\n", "").indexOf('\r') < 0;
    return plain ? text : TextFiles.decode(bytes);
  }
}
