package dev.treadmill.types.move;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.List;
import java.util.function.Consumer;

/**
 * A package's entry in a {@code 0x1::code::PackageRegistry}. Texts are gzipped, or empty where they
 * were left out.
 *
 * @param rest the dependencies and the extension, in BCS
 */
public record PackageMetadata(
    String name,
    int upgradePolicy,
    long upgradeNumber,
    String sourceDigest,
    Bytes manifest,
    List<Member> modules,
    Bytes rest) {
  public static final StructTag REGISTRY = StructTag.framework("code", "PackageRegistry");

  /** A module's entry. */
  public record Member(String name, Bytes source, Bytes sourceMap, Bytes extension) {}

  public static List<PackageMetadata> readRegistry(Bytes resource) {
    return BcsReader.decode(resource.unwrap(), in -> in.list(PackageMetadata::read));
  }

  public static PackageMetadata read(BcsReader in) {
    return new PackageMetadata(
        in.string(),
        in.u8(),
        in.u64(),
        in.string(),
        in.bytes(),
        in.list(
            each ->
                new Member(
                    each.string(),
                    each.bytes(),
                    each.bytes(),
                    span(each, PackageMetadata::skipExtension))),
        span(
            in,
            each -> {
              each.list(dependency -> List.of(Address.read(dependency), dependency.string()));
              skipExtension(each);
            }));
  }

  public void write(BcsWriter out) {
    out.string(name).u8(upgradePolicy).u64(upgradeNumber).string(sourceDigest).bytes(manifest);
    out.list(
        modules,
        (module, to) ->
            to.string(module.name)
                .bytes(module.source)
                .bytes(module.sourceMap)
                .fixed(module.extension.unwrap()));
    out.fixed(rest.unwrap());
  }

  public PackageMetadata withUpgradeNumber(long number) {
    return new PackageMetadata(name, upgradePolicy, number, sourceDigest, manifest, modules, rest);
  }

  public List<String> moduleNames() {
    return modules.stream().map(Member::name).toList();
  }

  private static void skipExtension(BcsReader in) {
    in.optional(any -> List.of(any.string(), any.bytes()));
  }

  private static Bytes span(BcsReader in, Consumer<BcsReader> skip) {
    int start = in.position();
    skip.accept(in);
    return Bytes.wrap(in.since(start));
  }
}
