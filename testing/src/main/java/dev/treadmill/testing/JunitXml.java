package dev.treadmill.testing;

import dev.treadmill.testing.code.Explainer;
import dev.treadmill.testing.code.Markup;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Results in the XML that CI services read, with a suite for each module. */
public final class JunitXml {
  private JunitXml() {}

  public static String of(String packageName, List<TestResult> results) {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.append("<testsuites").append(totals(packageName, results)).append(">\n");
    results.stream()
        .collect(Collectors.groupingBy(JunitXml::moduleOf, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (module, suite) -> {
              out.append("  <testsuite").append(totals(module, suite)).append(">\n");
              suite.forEach(result -> testCase(result, out));
              out.append("  </testsuite>\n");
            });
    return out.append("</testsuites>\n").toString();
  }

  private static void testCase(TestResult result, StringBuilder out) {
    out.append("    <testcase")
        .append(attribute("classname", moduleOf(result)))
        .append(attribute("name", result.test().function().name()))
        .append(time(List.of(result)))
        .append(">\n");
    if (!result.passed()) {
      out.append("      <failure")
          .append(attribute("type", result.verdict()))
          .append(attribute("message", result.explanation().lines().findFirst().orElse("")))
          .append('>')
          .append(Markup.escape(result.explanation()))
          .append("</failure>\n");
    }
    if (!result.output().isEmpty()) {
      out.append("      <system-out>")
          .append(Markup.escape(String.join("\n", result.output())))
          .append("</system-out>\n");
    }
    out.append("    </testcase>\n");
  }

  private static String moduleOf(TestResult result) {
    return Explainer.nameOf(result.test().function().module());
  }

  private static String totals(String name, List<TestResult> results) {
    return attribute("name", name)
        + attribute("tests", results.size())
        + attribute("failures", results.stream().filter(result -> !result.passed()).count())
        + attribute("errors", 0)
        + time(results);
  }

  private static String time(List<TestResult> results) {
    return attribute(
        "time",
        BigDecimal.valueOf(
            results.stream().mapToLong(result -> result.time().toMillis()).sum(), 3));
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + Markup.escape(value.toString()) + "\"";
  }
}
