package dev.treadmill.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.types.BcsWriter;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParserTest {
  private static final int INPUTS = 1000;

  @ParameterizedTest
  @EnumSource
  void aDamagedInputGivesAResultOrAClearError(Parser parser) {
    Random random = new Random(parser.ordinal());
    assertThat(parser.accepts(parser.sample())).isTrue();

    long refused =
        Stream.generate(() -> damage(parser.sample(), random))
            .limit(INPUTS)
            .filter(input -> !parser.accepts(input))
            .count();

    assertThat(refused).isGreaterThan(INPUTS / 2);
  }

  /** Changes a byte, or cuts out a stretch, or repeats one from elsewhere. */
  private static byte[] damage(byte[] input, Random random) {
    int at = random.nextInt(input.length);
    int from = random.nextInt(input.length);
    int length = 1 + random.nextInt(Math.min(12, input.length - Math.max(at, from)));
    BcsWriter out = new BcsWriter().fixed(input, 0, at);
    int resume =
        switch (random.nextInt(3)) {
          case 0 -> out.u8(random.nextInt(256)).size();
          case 1 -> at + length;
          default -> {
            out.fixed(input, from, length);
            yield at;
          }
        };
    return out.fixed(input, resume, input.length - resume).toArray();
  }
}
