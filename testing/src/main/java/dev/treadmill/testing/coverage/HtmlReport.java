package dev.treadmill.testing.coverage;

import static java.util.stream.Collectors.joining;

import dev.treadmill.testing.code.Markup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An index, and a page for each source file. The pages need no script and no network. */
final class HtmlReport {
  static final String PAGES = "files";

  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en"><meta charset="utf-8"><title>%1$s</title>
      <meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
      <style>
      body { font: 15px system-ui, sans-serif; margin: 2rem }
      h1 { font-size: 1.3rem }
      table { border-collapse: collapse; margin: 1rem 0 }
      .totals td, .totals th { padding: .35rem 1.5rem .35rem 0; text-align: left; border-bottom: 1px solid #8884 }
      .source { font: 13px ui-monospace, monospace; width: 100%% }
      .source td { padding: 0 .6rem; white-space: pre; text-align: right; color: #888 }
      .source td:last-child { text-align: left; color: inherit; width: 100%% }
      .ran { background: #2ea04326 } .partly { background: #e3b3414d } .missed { background: #f851494d }
      span { padding: .1rem .5rem }
      </style>
      <h1>%1$s</h1>
      %2$s</html>
      """;

  private static final String HEADINGS =
      "<table class=totals><tr><th>File<th>Lines<th>Branches<th>Functions\n";

  private HtmlReport() {}

  static void write(Coverage coverage, Path folder) throws IOException {
    Files.createDirectories(folder.resolve(PAGES));
    StringBuilder index = new StringBuilder(HEADINGS);
    int number = 0;
    for (FileCoverage file : coverage.files()) {
      String page =
          PAGES + "/" + ++number + "-" + file.path().replaceAll(".*/|[^\\w.-]", "") + ".html";
      index.append(
          row(
              "<a href=\"" + page + "\">" + Markup.escape(file.path()) + "</a>",
              file.lineRatio(),
              file.branchRatio(),
              file.functionRatio()));
      Files.writeString(
          folder.resolve(page), PAGE.formatted(Markup.escape(file.path()), source(file)));
    }
    index
        .append(row("<b>Total</b>", coverage.lines(), coverage.branches(), coverage.functions()))
        .append("</table>\n");
    Files.writeString(
        folder.resolve("index.html"),
        PAGE.formatted("Coverage of " + Markup.escape(coverage.packageName()), index));
  }

  private static String row(String label, Ratio... ratios) {
    return Arrays.stream(ratios)
        .map(
            ratio ->
                "<td><meter max=100 low=75 high=90 optimum=100 value="
                    + ratio.percentText()
                    + "></meter> "
                    + ratio)
        .collect(joining("", "<tr><td>" + label, "\n"));
  }

  private static String source(FileCoverage file) {
    StringBuilder out = new StringBuilder(HEADINGS);
    out.append(
        row(
            "<a href=\"../index.html\">All files</a>",
            file.lineRatio(),
            file.branchRatio(),
            file.functionRatio()));
    out.append(
        "</table><p><span class=ran>ran</span> <span class=partly>ran in part</span> <span class=missed>never ran</span>");
    out.append(
        " Beside each line: its runs, and how often each condition was true/false.\n<table class=source>\n");
    Map<Integer, FileCoverage.Line> lines = file.linesByNumber();
    Map<Integer, List<FileCoverage.Branch>> branches =
        file.branches().stream().collect(Collectors.groupingBy(FileCoverage.Branch::line));
    int number = 0;
    for (String text : file.text().lines().toList()) {
      FileCoverage.Line line = lines.get(++number);
      List<FileCoverage.Branch> conditions = branches.getOrDefault(number, List.of());
      out.append(
          "<tr id=L%s class=\"%s\"><td>%s<td>%s<td>%s<td>%s</tr>\n"
              .formatted(
                  number,
                  line == null ? "" : styleOf(line, conditions),
                  number,
                  line == null ? "" : line.runs() + "&times;",
                  conditions.stream()
                      .map(branch -> branch.whenTrue() + "/" + branch.whenFalse())
                      .collect(joining(" ")),
                  Markup.escape(text)));
    }
    return out.append("</table>\n").toString();
  }

  private static String styleOf(FileCoverage.Line line, List<FileCoverage.Branch> conditions) {
    if (line.runs() == 0) {
      return "missed";
    }
    return line.whole()
            && conditions.stream()
                .allMatch(branch -> branch.whenTrue() > 0 && branch.whenFalse() > 0)
        ? "ran"
        : "partly";
  }
}
