package dev.treadmill.rpc.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.types.Address;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonWriterTest {
  @Test
  void anyTextSurvivesAsANameAndAsAValue() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(40); i > 0; i--) {
        text.appendCodePoint(
            random.nextInt(4) > 0
                ? random.nextInt(0x100)
                : 0x1_0000 - 0x1000 + random.nextInt(0x2000));
      }
      ObjectNode tree = Json.object().put(text.toString(), text.toString());
      tree.putArray("after").add(text.toString()).add(true).addNull().addObject();

      assertThat(Json.parse(new JsonWriter(1).tree(tree).toArray())).isEqualTo(tree);
    }
  }

  @Test
  void anAddressLosesItsLeadingZerosOnly() {
    for (int digits = 1; digits <= 64; digits++) {
      String address = "0xa" + "0".repeat(digits - 1);
      assertThat(Json.thaw(new JsonWriter(1).address(Address.parse(address)).toNode()).asText())
          .isEqualTo(address);
    }
    assertThat(Json.toText(new JsonWriter(1).address(Address.ZERO).toNode())).isEqualTo("\"0x0\"");
  }

  @Test
  void aValueThatIsTakenBackLeavesNoComma() {
    JsonWriter out = new JsonWriter(1).beginArray().number(1);
    int start = out.position();
    out.beginObject().name("half");
    out.rewind(start);

    assertThat(Json.toText(out.u64(-1).endArray().toNode()))
        .isEqualTo("[1,\"18446744073709551615\"]");
  }

  @Test
  void aFrozenPartIsSentAndThawedInItsPlace() {
    JsonNode tree =
        Json.array()
            .add(1)
            .add(new JsonWriter(1).beginObject().name("a").bool(true).endObject().toNode());

    assertThat(Json.toText(tree)).isEqualTo("[1,{\"a\":true}]");
    assertThat(Json.thaw(tree).at("/1/a").asBoolean()).isTrue();
  }
}
