package dev.treadmill.testing.coverage;

import dev.treadmill.testing.code.Columns;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Coverage for a terminal. All but the table have the Aptos CLI's form, which scripts parse. */
public final class CoverageText {
  private static final String RULE = "+-------------------------+";

  private CoverageText() {}

  public static List<String> table(Coverage coverage) {
    Columns table = new Columns().add("File", "Lines", "Branches", "Functions");
    coverage
        .files()
        .forEach(
            file ->
                table.add(file.path(), file.lineRatio(), file.branchRatio(), file.functionRatio()));
    return table.add("Total", coverage.lines(), coverage.branches(), coverage.functions()).lines();
  }

  /** The share of each module's instructions that ran. */
  public static List<String> summary(List<Coverage.Unit> modules, boolean byFunction) {
    List<String> lines = new ArrayList<>(List.of(RULE, "| Move Coverage Summary   |", RULE));
    for (Coverage.Unit module : modules) {
      lines.add("Module " + nameOf(module));
      for (Coverage.Code function : byFunction ? module.functions() : List.<Coverage.Code>of()) {
        lines.add("\tfun " + function.name());
        lines.add("\t\ttotal: " + function.instructions().total());
        lines.add("\t\tcovered: " + function.instructions().covered());
        lines.add("\t\t% coverage: " + function.instructions().percentText());
      }
      lines.add(">>> % Module coverage: " + module.instructions().percentText());
    }
    lines.addAll(
        List.of(
            RULE,
            "| % Move Coverage: "
                + Ratio.sum(modules, Coverage.Unit::instructions).percentText()
                + "  |",
            RULE));
    return lines;
  }

  /** As in the Aptos CLI, the column that is headed "Uncovered" has the total. */
  public static List<String> csv(List<Coverage.Unit> modules) {
    List<String> lines = new ArrayList<>(List.of("ModuleName,FunctionName,Covered,Uncovered"));
    for (Coverage.Unit module : modules) {
      for (Coverage.Code function : module.functions()) {
        lines.add(
            nameOf(module)
                + ","
                + function.name()
                + ","
                + function.instructions().covered()
                + ","
                + function.instructions().total());
      }
    }
    return lines;
  }

  /** Gives each line of a file to {@code reader}, with whether no part of it was missed. */
  public static void annotate(FileCoverage file, BiConsumer<String, Boolean> reader) {
    Map<Integer, FileCoverage.Line> lines = file.linesByNumber();
    int number = 0;
    for (String text : file.text().lines().toList()) {
      FileCoverage.Line line = lines.get(++number);
      reader.accept(text, line == null || line.whole());
    }
  }

  private static String nameOf(Coverage.Unit module) {
    return HexFormat.of().formatHex(module.id().address().toArray()) + "::" + module.id().name();
  }
}
