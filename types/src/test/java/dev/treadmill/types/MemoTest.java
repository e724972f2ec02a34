package dev.treadmill.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoTest {
  @Test
  void keysThatShareASlotKeepTheirOwnResults() {
    Memo<Integer, String> memo = new Memo<>(4);
    List<Integer> computed = new ArrayList<>();

    for (int key : new int[] {1, 1, 5, 2, 5, 1, 2}) {
      String result =
          memo.get(
              key,
              fresh -> {
                computed.add(fresh);
                return "#" + fresh;
              });
      assertThat(result).isEqualTo("#" + key);
    }

    assertThat(computed).containsExactly(1, 5, 2, 1);
  }
}
