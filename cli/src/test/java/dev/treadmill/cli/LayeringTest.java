package dev.treadmill.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.treadmill.consensus.Chain;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the design's directions. It stands in the last module, which sees all the others. */
class LayeringTest {
  private static final String BASE = "dev.treadmill";

  /** Each may depend only on those before it. The embedding API belongs to {@code node}. */
  private static final List<String> MODULES =
      List.of(
          "types",
          "move.bytecode",
          "move.compiler",
          "move.vm",
          "storage",
          "execution",
          "fork",
          "testing",
          "genesis",
          "consensus",
          "indexer",
          "explorer",
          "rpc",
          "node",
          "prelink",
          "cli");

  static {
    // Reading the libraries that our classes name would take most of the time.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
  }

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              place ->
                  !place.matches(
                      Pattern.compile(
                          ".*(/test-classes/|/test/|-tests\\.jar|/proto/|/benchmarks/).*")))
          .importPackages(BASE);

  @Test
  void aModuleDependsOnlyOnThoseBeforeIt() {
    assertThat(CLASSES).extracting(LayeringTest::rank).contains(0, MODULES.size() - 1);
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(BASE))
                .filter(use -> rank(use.getTargetClass()) > rank(use.getOriginClass())))
        .isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheWiringHoldsAWholeChain() {
    assertThat(CLASSES.get(Chain.class).getFieldsWithTypeOfSelf())
        .extracting(field -> field.getOwner().getSimpleName())
        .containsExactly("Node");
  }

  private static int rank(JavaClass type) {
    String name = type.getPackageName() + ".";
    if (name.equals(BASE + ".") || name.equals(BASE + ".junit.")) {
      return MODULES.indexOf("node");
    }
    return IntStream.range(0, MODULES.size())
        .filter(index -> name.startsWith(BASE + "." + MODULES.get(index) + "."))
        .findFirst()
        .orElseThrow(() -> new AssertionError(type + " belongs to no module."));
  }
}
