package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.testing.TestResult;
import dev.treadmill.testing.code.Budget;
import dev.treadmill.testing.coverage.Coverage;
import dev.treadmill.testing.coverage.Ratio;
import dev.treadmill.testing.fuzz.FuzzReport;
import dev.treadmill.testing.gas.GasReport;
import java.util.List;

/** The results of {@code move test --json}. */
final class TestJson {
  private TestJson() {}

  static ObjectNode of(String packageName, List<TestResult> results) {
    long passed = results.stream().filter(TestResult::passed).count();
    return Json.object()
        .put("package", packageName)
        .put("total", results.size())
        .put("passed", passed)
        .put("failed", results.size() - passed)
        .set("tests", Json.array(results, TestJson::of));
  }

  static JsonNode of(Coverage coverage) {
    return ratios(Json.object(), coverage.lines(), coverage.branches(), coverage.functions())
        .set(
            "files",
            Json.array(
                coverage.files(),
                file ->
                    ratios(
                        Json.object().put("path", file.path()),
                        file.lineRatio(),
                        file.branchRatio(),
                        file.functionRatio())));
  }

  static JsonNode of(GasReport report) {
    return Json.array(
        report.rows(),
        row ->
            Json.object()
                .put("function", row.function())
                .put("calls", row.calls())
                .put("min", Budget.exact(row.min()))
                .put("mean", Budget.exact(row.mean()))
                .put("max", Budget.exact(row.max())));
  }

  private static JsonNode of(TestResult result) {
    ObjectNode test =
        Json.object()
            .put("name", result.name())
            .put("verdict", result.verdict().name())
            .put("milliseconds", result.time().toMillis());
    result
        .fuzzing()
        .ifPresentOrElse(
            fuzzed -> test.set("fuzz", of(fuzzed)),
            () -> test.put("gas", Budget.exact(result.internalGas())));
    test.set("output", Json.array(result.output(), Json::text));
    return result.passed() ? test : test.put("failure", result.explanation());
  }

  private static JsonNode of(FuzzReport report) {
    ObjectNode fuzz =
        Json.object()
            .put("seed", Long.toString(report.seed()))
            .put("runs", report.runs())
            .put("discards", report.discards());
    report.counterexample().ifPresent(source -> fuzz.put("counterexample", source));
    return fuzz.set(
        "actions",
        Json.array(
            report.actions(),
            action ->
                Json.object()
                    .put("name", action.name())
                    .put("calls", action.calls())
                    .put("aborts", action.aborts())));
  }

  private static ObjectNode ratios(
      ObjectNode holder, Ratio lines, Ratio branches, Ratio functions) {
    holder.set("lines", of(lines));
    holder.set("branches", of(branches));
    return holder.set("functions", of(functions));
  }

  private static JsonNode of(Ratio ratio) {
    return Json.object().put("covered", ratio.covered()).put("total", ratio.total());
  }
}
