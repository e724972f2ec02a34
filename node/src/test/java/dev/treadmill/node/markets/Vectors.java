package dev.treadmill.node.markets;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The cases in {@code vectors.json}, whose numbers come from outside the Move code. */
final class Vectors {
  private static final JsonNode ALL = read();

  private Vectors() {}

  static Stream<DynamicTest> each(String group, Consumer<JsonNode> check) {
    JsonNode cases = ALL.get(group);
    assertThat(cases).isNotEmpty();
    return IntStream.range(0, cases.size())
        .mapToObj(i -> DynamicTest.dynamicTest(group + " " + i, () -> check.accept(cases.get(i))));
  }

  static long u64(JsonNode object, String field) {
    return Long.parseUnsignedLong(object.get(field).asText());
  }

  static BigInteger u128(JsonNode object, String field) {
    return new BigInteger(object.get(field).asText());
  }

  /** The values of these fields, as the arguments of a view. */
  static Object[] fields(JsonNode object, String... names) {
    return Stream.of(names).map(object::get).toArray();
  }

  /** Checks a view's reply: the expected error, or else these fields of the case, in order. */
  static void assertReply(JsonNode reply, JsonNode expected, String... names) {
    if (!failsAsExpected(reply.at("/error/message").asText(), expected)) {
      assertThat(reply.get("result"))
          .containsExactlyElementsOf(Stream.of(names).map(expected::get).toList());
    }
  }

  /** Checks that the status has the case's error, if it expects one, and tells whether it does. */
  static boolean failsAsExpected(String status, JsonNode expected) {
    if (expected.has("error")) {
      assertThat(status).contains(": E" + expected.get("error").asText());
    } else {
      assertThat(status).isIn(List.of("", "Executed successfully"));
    }
    return expected.has("error");
  }

  private static JsonNode read() {
    try (InputStream in = Vectors.class.getResourceAsStream("vectors.json")) {
      return Json.parseTrusted(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
