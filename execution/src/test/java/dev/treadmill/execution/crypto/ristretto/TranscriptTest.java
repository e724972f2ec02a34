package dev.treadmill.execution.crypto.ristretto;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class TranscriptTest {
  @Test
  void drawsTheChallengeThatMerlinPublishes() {
    byte[] challenge =
        new Transcript("test protocol".getBytes(US_ASCII))
            .append("some label", "some data".getBytes(US_ASCII))
            .challenge("challenge", 32);

    assertThat(HexFormat.of().formatHex(challenge))
        .isEqualTo("d5a21972d0d5fe320c0d263fac7fffb8145aa640af6e9bca177c03c7efcf0615");
  }
}
