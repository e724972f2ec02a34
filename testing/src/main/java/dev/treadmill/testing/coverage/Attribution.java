package dev.treadmill.testing.coverage;

import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.source.DebugInfo;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.testing.code.Segments;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Puts the runs of each instruction down to the source. Inlined code counts where it was written,
 * summed over its expansions, even if it was expanded into a test.
 */
final class Attribution {
  /** A branch's own span and that of its condition, which together are unique in a file. */
  private record Decision(Span branch, Span condition) {}

  /** What has been counted in one function of the source. */
  private static final class Tally {
    final String name;
    final DebugInfo.Declaration declaration;
    final Map<Span, Long> runs = new HashMap<>();
    final Map<Decision, FileCoverage.Branch> branches = new LinkedHashMap<>();
    long calls;

    Tally(ModuleId module, DebugInfo.Declaration declaration) {
      this.name = module.name() + "::" + declaration.name().text();
      this.declaration = declaration;
    }
  }

  private final CompiledPackage compiled;
  private final Segments segments;
  private final Counts counts;

  /** The functions that are not for tests, by file and by the start of their bodies. */
  private final Map<SourceFile, NavigableMap<Integer, Tally>> files =
      new TreeMap<>(Comparator.comparing(SourceFile::name));

  Attribution(CompiledPackage compiled, Segments segments, Counts counts) {
    this.compiled = compiled;
    this.segments = segments;
    this.counts = counts;
    for (CompiledPackage.Unit unit : compiled.modules()) {
      for (DebugInfo.Declaration function : unit.debugInfo().declarations()) {
        if (!function.onlyForTests()) {
          files
              .computeIfAbsent(unit.source(), file -> new TreeMap<>())
              .put(function.body().start(), new Tally(unit.id(), function));
        }
      }
    }
  }

  Coverage coverage() {
    List<Coverage.Unit> modules =
        compiled.modules().stream()
            .map(this::count)
            .filter(module -> !module.functions().isEmpty())
            .toList();
    List<FileCoverage> byFile = new ArrayList<>();
    files.forEach((file, functions) -> byFile.add(summarize(file, functions.values())));
    return new Coverage(compiled.name(), byFile, modules);
  }

  private Coverage.Unit count(CompiledPackage.Unit unit) {
    List<List<Instruction>> bodies = Segments.bodiesOf(unit);
    List<Coverage.Code> functions = new ArrayList<>();
    for (int i = 0; i < unit.debugInfo().bodies().size(); i++) {
      DebugInfo.Body body = unit.debugInfo().bodies().get(i);
      int[] segmentAt = new int[bodies.get(i).size()];
      for (int offset = 0; offset < segmentAt.length; offset++) {
        segmentAt[offset] = segments.of(unit.id(), i, offset);
      }
      String name = unit.sourceMap().functions().get(i).name();
      String enclosing = unit.id().name() + "::" + name.replaceFirst("^__lambda__\\d+__", "");
      countBody(bodies.get(i), body, segmentAt, enclosing.endsWith("::" + name) ? "" : enclosing);
      if (files.getOrDefault(unit.source(), Collections.emptyNavigableMap()).values().stream()
          .anyMatch(function -> function.name.equals(enclosing))) {
        functions.add(
            new Coverage.Code(name, Ratio.of(Arrays.stream(segmentAt).mapToLong(counts::runs))));
      }
    }
    functions.sort(Comparator.comparing(Coverage.Code::name));
    return new Coverage.Unit(unit.id(), functions);
  }

  /** {@code lambdaOf} names the function around a lambda, whose runs are not calls of it. */
  private void countBody(
      List<Instruction> code, DebugInfo.Body body, int[] segmentAt, String lambdaOf) {
    Set<Tally> entered = new HashSet<>();
    Map<Span, Long> most = new HashMap<>();
    for (int offset = 0; offset < code.size(); offset++) {
      long runs = counts.runs(segmentAt[offset]);
      Span span = body.spanAt(offset);
      most.merge(span, runs, Math::max);
      most.merge(span.written(), runs, Math::max);
      Tally function = tallyOf(span.written());
      for (Tally each : new Tally[] {tallyOf(span), function}) {
        if (each != null && entered.add(each) && !each.name.equals(lambdaOf)) {
          each.calls += runs - returnsTo(offset, code, segmentAt);
        }
      }
      Opcode opcode = code.get(offset).opcode();
      if (function != null && (opcode == Opcode.BR_TRUE || opcode == Opcode.BR_FALSE)) {
        long fell = counts.fallsThrough(segmentAt[offset]);
        long whenTrue = opcode == Opcode.BR_TRUE ? runs - fell : fell;
        function.branches.merge(
            new Decision(span.written(), body.spanAt(offset - 1).written()),
            new FileCoverage.Branch(span.written().line(), whenTrue, runs - whenTrue),
            (a, b) ->
                new FileCoverage.Branch(
                    a.line(), a.whenTrue() + b.whenTrue(), a.whenFalse() + b.whenFalse()));
      }
    }
    most.forEach(
        (span, runs) -> {
          Tally function = tallyOf(span);
          // What ends a block, such as the return that nobody wrote, is no line of code.
          if (function != null && span.file().text().charAt(span.start()) != '}') {
            function.runs.merge(span, runs, Long::sum);
          }
        });
  }

  /**
   * How often a loop jumped back to an instruction. If a function begins there, those are no calls.
   */
  private long returnsTo(int head, List<Instruction> code, int[] segmentAt) {
    long jumps = 0;
    for (int offset = head; offset < code.size(); offset++) {
      Opcode opcode = code.get(offset).opcode();
      if (opcode.operand() == Opcode.Operand.OFFSET && code.get(offset).index() == head) {
        jumps +=
            counts.runs(segmentAt[offset])
                - (opcode == Opcode.BRANCH ? 0 : counts.fallsThrough(segmentAt[offset]));
      }
    }
    return jumps;
  }

  private @Nullable Tally tallyOf(Span span) {
    NavigableMap<Integer, Tally> functions = files.get(span.file());
    Map.Entry<Integer, Tally> before =
        functions == null ? null : functions.floorEntry(span.start());
    return before != null && before.getValue().declaration.body().contains(span)
        ? before.getValue()
        : null;
  }

  private static FileCoverage summarize(SourceFile file, Collection<Tally> functions) {
    Map<Integer, FileCoverage.Line> lines = new TreeMap<>();
    List<FileCoverage.Branch> branches = new ArrayList<>();
    List<FileCoverage.Routine> routines = new ArrayList<>();
    for (Tally function : functions) {
      int heading = function.declaration.name().line();
      routines.add(new FileCoverage.Routine(function.name, heading, function.calls));
      addRuns(lines, heading, function.calls);
      function.runs.forEach((span, runs) -> addRuns(lines, span.line(), runs));
      branches.addAll(function.branches.values());
    }
    branches.sort(Comparator.comparingInt(FileCoverage.Branch::line));
    return new FileCoverage(
        file.pathInPackage(), file.text(), List.copyOf(lines.values()), branches, routines);
  }

  private static void addRuns(Map<Integer, FileCoverage.Line> lines, int line, long runs) {
    lines.merge(
        line,
        new FileCoverage.Line(line, runs, runs > 0),
        (a, b) ->
            new FileCoverage.Line(line, Math.max(a.runs(), b.runs()), a.whole() && b.whole()));
  }
}
