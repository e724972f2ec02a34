package dev.treadmill.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.crypto.Ed25519;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** Each piece of ours that stands in a library's place, beside that library. */
public class LibraryBenchmark extends Measured {
  private final byte[] message = Samples.TRANSFER.raw().signingMessage();
  private final byte[] key = Samples.KEY.publicKey().toArray();
  private final byte[] signature = Samples.KEY.sign(message).toArray();
  private final CodecBenchmark codec = new CodecBenchmark();
  private final JsonNode transfer = Json.parse(codec.renderAsJson());
  private final ObjectMapper jackson = new ObjectMapper();

  @Benchmark
  public boolean ed25519() {
    return Ed25519.verify(key, message, signature);
  }

  @Benchmark
  public boolean ed25519OfBouncyCastle() {
    return org.bouncycastle.math.ec.rfc8032.Ed25519.verify(
        signature, 0, key, 0, message, 0, message.length);
  }

  @Benchmark
  public byte[] json() {
    return codec.renderAsJson();
  }

  /** Building a tree and writing it. Its texts are ready, which ours has yet to work out. */
  @Benchmark
  public byte[] jsonOfJackson() throws IOException {
    return jackson.writeValueAsBytes(transfer.deepCopy());
  }
}
