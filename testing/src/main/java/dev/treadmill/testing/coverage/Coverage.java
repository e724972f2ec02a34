package dev.treadmill.testing.coverage;

import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.packages.Folders;
import dev.treadmill.testing.code.Segments;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.move.ModuleId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a run of tests covered of a package: by source file, and by module as the Aptos CLI counts.
 */
public record Coverage(String packageName, List<FileCoverage> files, List<Unit> modules) {
  private static final String SAVED = "coverage.bcs";
  private static final int FORMAT = 1;

  /** A module, with its functions in the order of their names. */
  public record Unit(ModuleId id, List<Code> functions) {
    Ratio instructions() {
      return Ratio.sum(functions, Code::instructions);
    }
  }

  /** The instructions of a function, with all that was inlined into it. */
  public record Code(String name, Ratio instructions) {}

  public static Coverage of(CompiledPackage compiled, Segments segments, Counts counts) {
    return new Attribution(compiled, segments, counts).coverage();
  }

  /** The modules whose names contain {@code filter}. */
  public List<Unit> modulesNamed(String filter) {
    return modules.stream().filter(module -> module.id().name().contains(filter)).toList();
  }

  public Ratio lines() {
    return Ratio.sum(files, FileCoverage::lineRatio);
  }

  public Ratio branches() {
    return Ratio.sum(files, FileCoverage::branchRatio);
  }

  public Ratio functions() {
    return Ratio.sum(files, FileCoverage::functionRatio);
  }

  /** Writes {@code lcov.info}, the HTML report, and what {@link #load} reads. */
  public void save(Path folder, Path packageFolder) throws IOException {
    Folders.delete(folder.resolve(HtmlReport.PAGES));
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("lcov.info"), Lcov.of(this, packageFolder));
    HtmlReport.write(this, folder);
    BcsWriter out =
        new BcsWriter().uleb128(FORMAT).string(packageName).list(files, FileCoverage::write);
    out.list(
        modules,
        (module, o) ->
            o.string(module.id().toString()).list(module.functions(), Coverage::writeCode));
    Files.write(folder.resolve(SAVED), out.toArray());
  }

  /** What was saved in a folder; empty if nothing was, or nothing that this release can read. */
  public static Optional<Coverage> load(Path folder) throws IOException {
    try {
      BcsReader in = new BcsReader(Files.readAllBytes(folder.resolve(SAVED)));
      return in.uleb128() != FORMAT
          ? Optional.empty()
          : Optional.of(
              new Coverage(
                  in.string(),
                  in.list(FileCoverage::read),
                  in.list(r -> new Unit(ModuleId.parse(r.string()), r.list(Coverage::readCode)))));
    } catch (NoSuchFileException | BcsException e) {
      return Optional.empty();
    }
  }

  private static void writeCode(Code code, BcsWriter out) {
    out.string(code.name())
        .uleb128(code.instructions().covered())
        .uleb128(code.instructions().total());
  }

  private static Code readCode(BcsReader in) {
    return new Code(in.string(), new Ratio(in.uleb128(), in.uleb128()));
  }
}
