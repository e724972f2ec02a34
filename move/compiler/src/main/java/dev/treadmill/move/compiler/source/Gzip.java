package dev.treadmill.move.compiler.source;

import dev.treadmill.types.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The compression of the sources and source maps in a package's metadata. */
public final class Gzip {
  private Gzip() {}

  public static Bytes compress(byte[] data) {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(compressed)) {
      out.write(data);
    } catch (IOException e) {
      throw new UncheckedIOException("Writing to memory failed.", e);
    }
    return Bytes.wrap(compressed.toByteArray());
  }

  /** At most the first {@code limit} bytes, since anyone can publish the compressed ones. */
  public static byte[] expand(Bytes compressed, int limit) throws IOException {
    try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(compressed.unwrap()))) {
      return in.readNBytes(limit);
    }
  }
}
