package dev.treadmill.genesis;

import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The source maps of the framework and the built-in modules. They are in the jar and not on the
 * chain, whose roots would otherwise change with every comment.
 */
public final class BuiltInMaps {
  static final String FILE = "built-in-maps.bcs";

  /** Packed, by the hash of the bytecode, so that another release's module finds none. */
  private static final Map<Hash, Bytes> MAPS = read();

  private BuiltInMaps() {}

  /** The map of this release's module with that code. Its file begins with the package's folder. */
  public static Optional<SourceMap> of(Bytes bytecode) {
    return Optional.ofNullable(MAPS.get(Hash.sha3(bytecode.unwrap()))).flatMap(SourceMap::unpack);
  }

  private static Map<Hash, Bytes> read() {
    Map<Hash, Bytes> maps = new HashMap<>();
    BcsReader in = new BcsReader(Packaged.bytes(FILE));
    for (int left = in.length(); left > 0; left--) {
      maps.put(Hash.read(in), in.bytes());
    }
    return maps;
  }
}
