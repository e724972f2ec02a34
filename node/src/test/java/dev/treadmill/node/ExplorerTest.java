package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import java.net.URI;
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
  private static final Pattern REFERENCE = Pattern.compile("\"((?:/explorer|\\.\\.?)/[\\w./-]+)\"");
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

  @Test
  void theWalletIsServedToAnyOrigin() {
    Set<String> seen = new HashSet<>();

    visit("/wallet.js", seen);

    assertThat(seen).contains("wallet/prompt.js", "wallet/prompt.css", "signing.js");
    assertThat(NODE.http().get("/wallet.js").header("Access-Control-Allow-Origin")).hasValue("*");
  }

  @Test
  void aBuiltInModuleHasItsSourceAndParameterNames() {
    JsonNode source = NODE.http().call("ledger_getSource", "address", "0x1", "name", "signer");

    JsonNode function = source.at("/functions/0");
    String line =
        source.get("text").asText().lines().toList().get(function.get("line").asInt() - 1);
    assertThat(line)
        .contains(
            function.get("name").asText() + "(" + function.at("/parameters/0").asText() + ":");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "absent.js",
        "Explorer.class",
        "types.d.ts",
        "js",
        "..%2Fmain.js",
        "wallet/..%2Fmain.js"
      })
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
      String target = URI.create(path).resolve(references.group(1)).getPath();
      if (seen.add(target.replace("/explorer/", ""))) {
        visit(target, seen);
      }
    }
  }
}
