package dev.treadmill.testing.coverage;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * What ran of one source file, leaving out what is only for tests.
 *
 * @param path relative to the package
 * @param lines those that have code, in order
 */
public record FileCoverage(
    String path, String text, List<Line> lines, List<Branch> branches, List<Routine> functions) {
  /** {@code whole} says that every part of it ran, and not just some. */
  public record Line(int number, long runs, boolean whole) {}

  /** A condition, and how often it came out each way. */
  public record Branch(int line, long whenTrue, long whenFalse) {}

  /** A function, named with its module. */
  public record Routine(String name, int line, long calls) {}

  public Ratio lineRatio() {
    return Ratio.of(lines.stream().mapToLong(Line::runs));
  }

  public Ratio branchRatio() {
    return Ratio.of(
        branches.stream()
            .flatMapToLong(branch -> LongStream.of(branch.whenTrue(), branch.whenFalse())));
  }

  public Ratio functionRatio() {
    return Ratio.of(functions.stream().mapToLong(Routine::calls));
  }

  Map<Integer, Line> linesByNumber() {
    return lines.stream().collect(Collectors.toMap(Line::number, line -> line));
  }

  void write(BcsWriter out) {
    out.string(path).string(text);
    out.list(lines, (line, o) -> o.uleb128(line.number()).u64(line.runs()).bool(line.whole()));
    out.list(
        branches,
        (branch, o) -> o.uleb128(branch.line()).u64(branch.whenTrue()).u64(branch.whenFalse()));
    out.list(
        functions,
        (function, o) -> o.string(function.name()).uleb128(function.line()).u64(function.calls()));
  }

  static FileCoverage read(BcsReader in) {
    return new FileCoverage(
        in.string(),
        in.string(),
        in.list(r -> new Line(r.uleb128(), r.u64(), r.bool())),
        in.list(r -> new Branch(r.uleb128(), r.u64(), r.u64())),
        in.list(r -> new Routine(r.string(), r.uleb128(), r.u64())));
  }
}
