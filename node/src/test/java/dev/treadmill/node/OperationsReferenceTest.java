package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.operations.Operation;
import dev.treadmill.rpc.operations.Parameter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Keeps {@code docs/reference/operations.md} what the definitions say. {@code -DupdateDocs}
 * rewrites it.
 */
class OperationsReferenceTest {
  private static final Path PAGE = Path.of("../docs/reference/operations.md");

  @Test
  void theReferenceIsUpToDate() throws IOException {
    String page;
    try (TestNode node = TestNode.start()) {
      page = render(node.node().operations().all());
    }
    if (System.getProperty("updateDocs") != null) {
      Files.writeString(PAGE, page);
    }

    assertThat(PAGE)
        .as("Run the tests with -DupdateDocs to rewrite it.")
        .content(StandardCharsets.UTF_8)
        .isEqualTo(page);
  }

  private static String render(Collection<Operation> operations) {
    StringBuilder page =
        new StringBuilder(
            """
            # Operations

            What JSON-RPC and gRPC offer; [APIs](api.md) tells how to call them. Parameters stand in
            their order, and `?` marks one that may be left out. This page is generated from the
            operations' definitions by `mvn verify -DupdateDocs`.
            """);
    Function<Operation, String> family =
        operation -> operation.name().substring(0, operation.name().indexOf('_'));
    operations.stream()
        .collect(Collectors.groupingBy(family, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, members) -> {
              page.append("\n## ").append(name).append("\n");
              members.forEach(operation -> render(operation, page));
            });
    return page.toString();
  }

  private static void render(Operation operation, StringBuilder page) {
    page.append("\n### `%s`\n\n%s\n".formatted(operation.name(), operation.summary()));
    if (!operation.parameters().isEmpty()) {
      page.append("\n");
    }
    for (Parameter parameter : operation.parameters()) {
      String kind = parameter.kind().name().toLowerCase(Locale.ROOT);
      page.append(
          "- `%s%s` (%s): %s\n"
              .formatted(
                  parameter.name(),
                  parameter.required() ? "" : "?",
                  kind,
                  parameter.description()));
    }
  }
}
