package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the explorer's files are served. What they do is tested in a browser, from checks/. */
class ExplorerTest {
  private static final Pattern REFERENCE = Pattern.compile("\"(?:/explorer|\\.)/([\\w.-]+)\"");
  private static final TestNode NODE = TestNode.start();

  @AfterAll
  static void stop() {
    NODE.close();
  }

  @Test
  void thePageAndAllThatItLoadsAreServedUnderThePolicy() {
    Set<String> seen = new HashSet<>();

    visit("/", seen);

    assertThat(seen).contains("main.js", "trace.js", "layout.css", "icon.svg");
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent.js", "Explorer.class", "types.d.ts", "js", "..%2Fmain.js"})
  void nothingElseIsServed(String name) {
    Http.Answer answer = NODE.http().get("/explorer/" + name);

    assertThat(answer.status()).isEqualTo(404);
    assertThat(answer.text()).contains("The explorer has no file");
  }

  private static void visit(String path, Set<String> seen) {
    Http.Answer file = NODE.http().get(path);
    assertThat(file.status()).as(path).isEqualTo(200);
    assertThat(file.header("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe");
    for (Matcher references = REFERENCE.matcher(file.text()); references.find(); ) {
      if (seen.add(references.group(1))) {
        visit("/explorer/" + references.group(1), seen);
      }
    }
  }
}
