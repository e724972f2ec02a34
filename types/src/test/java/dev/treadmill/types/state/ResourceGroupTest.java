package dev.treadmill.types.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResourceGroupTest {
  private static final List<StructTag> TYPES =
      Stream.of(
              "0x1::a::A",
              "0x1::a::AB",
              "0x1::ab::A",
              "0x2::a::A",
              "0x1::a::A<u8>",
              "0x1::a::A<u8, u8>",
              "0x1::a::A<0x1::a::A<vector<u64>>>",
              "0x1::a::" + "Long".repeat(40))
          .map(StructTag::parse)
          .toList();

  @Test
  void behavesAsAMapAndIsStoredAsOne() {
    Random random = new Random(1);
    StateKey.Group key = new StateKey.Group(Address.ONE, TYPES.get(0));
    Overlay state = new Overlay(any -> Optional.empty());
    Map<StructTag, Bytes> model = new HashMap<>();
    for (int step = 0; step < 2000; step++) {
      StructTag type = TYPES.get(random.nextInt(TYPES.size()));
      byte[] content = new byte[random.nextInt(200)];
      random.nextBytes(content);
      Optional<Bytes> value = Optional.of(Bytes.wrap(content)).filter(any -> random.nextBoolean());
      value.ifPresentOrElse(bytes -> model.put(type, bytes), () -> model.remove(type));

      ResourceGroup.in(state, key).with(type, value).storeIn(state, key);

      ResourceGroup group = ResourceGroup.in(state, key);
      assertThat(group.members()).isEqualTo(model);
      TYPES.forEach(each -> assertThat(group.get(each).orElse(null)).isEqualTo(model.get(each)));
      assertThat(state.data(key).orElse(null))
          .isEqualTo(model.isEmpty() ? null : ResourceGroup.encode(model));
    }
  }

  @Test
  void aTruncatedGroupIsRefused() {
    Bytes whole = ResourceGroup.encode(Map.of(TYPES.get(6), Bytes.utf8("value")));
    for (int length = 0; length < whole.length(); length++) {
      Bytes part = whole.slice(0, length);
      assertThatThrownBy(() -> ResourceGroup.decode(part)).isInstanceOf(BcsException.class);
    }
  }
}
