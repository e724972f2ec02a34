package dev.treadmill.genesis;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A compiled package as a transaction would publish it.
 *
 * @param metadata the BCS of its {@code 0x1::code::PackageMetadata}
 * @param modules each after those that it uses
 */
public record PackageCode(Address owner, Bytes metadata, Map<String, Bytes> modules) {
  public PackageCode {
    modules = Collections.unmodifiableMap(new LinkedHashMap<>(modules));
  }

  static PackageCode read(BcsReader in) {
    Address owner = Address.read(in);
    Bytes metadata = in.bytes();
    Map<String, Bytes> modules = new LinkedHashMap<>();
    for (int left = in.length(); left > 0; left--) {
      modules.put(in.string(), in.bytes());
    }
    return new PackageCode(owner, metadata, modules);
  }

  void write(BcsWriter out) {
    out.put(owner::write).bytes(metadata).uleb128(modules.size());
    modules.forEach((name, bytes) -> out.string(name).bytes(bytes));
  }
}
