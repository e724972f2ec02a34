package dev.treadmill.storage.tree;

import dev.treadmill.storage.kv.Codec;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a node is stored: the version that wrote it, then its path from the root. With the version
 * first, a block's nodes land side by side at the end of the key space.
 *
 * @param path one byte for each nibble
 */
public record NodeKey(long version, Bytes path) {
  public static final Codec<NodeKey> CODEC =
      new Codec<>(
          (key, out) -> {
            Codec.ORDERED.writer().accept(key.version, out);
            out.bytes(key.path);
          },
          in -> new NodeKey(Codec.ORDERED.reader().apply(in), in.bytes()));

  public static NodeKey root(long version) {
    return new NodeKey(version, Bytes.EMPTY);
  }

  /** What the keys of all nodes that a version wrote begin with. */
  public static Bytes prefixOf(long version) {
    return Bytes.wrap(BcsWriter.encode(out -> Codec.ORDERED.writer().accept(version, out)));
  }

  /** The first {@code depth} nibbles of a key's hash, and one more. */
  static Bytes path(Hash key, int depth, int nibble) {
    byte[] path = new byte[depth + 1];
    for (int i = 0; i < depth; i++) {
      path[i] = (byte) key.nibble(i);
    }
    path[depth] = (byte) nibble;
    return Bytes.wrap(path);
  }

  /** The key of a child that the same version wrote. */
  NodeKey child(int nibble) {
    byte[] longer = Arrays.copyOf(path.unwrap(), path.length() + 1);
    longer[path.length()] = (byte) nibble;
    return new NodeKey(version, Bytes.wrap(longer));
  }

  /** The generated one gives the same number to nearby versions with nearby paths. */
  @Override
  public int hashCode() {
    return Long.hashCode(version) * 0x9e3779b9 + path.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeKey that && version == that.version && path.equals(that.path);
  }
}
