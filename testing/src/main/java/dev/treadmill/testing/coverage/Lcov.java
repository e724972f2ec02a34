package dev.treadmill.testing.coverage;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;

/** The tracefile format that {@code genhtml}, editors and coverage services read. */
final class Lcov {
  private final StringBuilder out = new StringBuilder();

  private Lcov() {}

  /** Paths are absolute, as the format asks, so that a reader may start in any folder. */
  static String of(Coverage coverage, Path packageFolder) {
    Lcov lcov = new Lcov();
    coverage
        .files()
        .forEach(
            file ->
                lcov.add(file, packageFolder.resolve(file.path()).toAbsolutePath().normalize()));
    return lcov.out.toString();
  }

  private void add(FileCoverage file, Path path) {
    entry("TN");
    entry("SF", path);
    file.functions().forEach(function -> entry("FN", function.line(), function.name()));
    file.functions().forEach(function -> entry("FNDA", function.calls(), function.name()));
    totals("FN", file.functionRatio());
    int block = 0;
    for (FileCoverage.Branch branch : file.branches()) {
      boolean reached = branch.whenTrue() + branch.whenFalse() > 0;
      entry("BRDA", branch.line(), block, 0, reached ? branch.whenTrue() : "-");
      entry("BRDA", branch.line(), block++, 1, reached ? branch.whenFalse() : "-");
    }
    totals("BR", file.branchRatio());
    file.lines().forEach(line -> entry("DA", line.number(), line.runs()));
    totals("L", file.lineRatio());
    out.append("end_of_record\n");
  }

  private void totals(String kind, Ratio ratio) {
    entry(kind + "F", ratio.total());
    entry(kind + "H", ratio.covered());
  }

  private void entry(String key, Object... values) {
    out.append(Arrays.stream(values).map(String::valueOf).collect(joining(",", key + ":", "\n")));
  }
}
