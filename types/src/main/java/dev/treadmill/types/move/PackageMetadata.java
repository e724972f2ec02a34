package dev.treadmill.types.move;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.List;

/**
 * A package's entry in a {@code 0x1::code::PackageRegistry}. Texts are gzipped, or empty where they
 * were left out. Extensions stay in BCS.
 */
public record PackageMetadata(
    String name,
    int upgradePolicy,
    long upgradeNumber,
    String sourceDigest,
    Bytes manifest,
    List<Member> modules,
    List<Dependency> dependencies,
    Bytes extension) {
  public static final StructTag REGISTRY = StructTag.framework("code", "PackageRegistry");

  /** A module's entry. */
  public record Member(String name, Bytes source, Bytes sourceMap, Bytes extension) {}

  public record Dependency(Address account, String name) {}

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
        in.list(each -> new Member(each.string(), each.bytes(), each.bytes(), extension(each))),
        in.list(each -> new Dependency(Address.read(each), each.string())),
        extension(in));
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
    out.list(dependencies, (each, to) -> to.put(each.account::write).string(each.name));
    out.fixed(extension.unwrap());
  }

  public PackageMetadata withUpgradeNumber(long number) {
    return new PackageMetadata(
        name, upgradePolicy, number, sourceDigest, manifest, modules, dependencies, extension);
  }

  public List<String> moduleNames() {
    return modules.stream().map(Member::name).toList();
  }

  public boolean hasSources() {
    return manifest.length() > 0 && modules.stream().allMatch(module -> module.source.length() > 0);
  }

  private static Bytes extension(BcsReader in) {
    int start = in.position();
    in.optional(any -> List.of(any.string(), any.bytes()));
    return Bytes.wrap(in.since(start));
  }
}
