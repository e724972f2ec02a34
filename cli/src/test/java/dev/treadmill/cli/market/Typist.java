package dev.treadmill.cli.market;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import java.util.stream.Stream;

/** Runs commands against one node: the words of a line, and then further arguments. */
record Typist(TestNode node) {
  /** What a command that must succeed prints. */
  String ok(String line, Object... more) {
    Cli cli = run(line, more);
    assertThat(cli.exitCode()).as("%s", cli).isZero();
    return cli.out();
  }

  void fails(String cause, String line, Object... more) {
    Cli cli = run(line, more);
    assertThat(cli.out() + cli.err()).contains(cause);
    assertThat(cli.exitCode()).isNotZero();
  }

  /** An address in the last event of a type that a command's transaction emits. */
  String made(String event, String field, String line, Object... more) {
    JsonNode transaction = run(line + " --json", more).json();
    return Address.parse(Signing.event(transaction, event).get(field).asText()).toString();
  }

  Cli run(String line, Object... more) {
    return Cli.at(node, Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more)).toArray());
  }
}
