package dev.treadmill.genesis;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts this release's framework and built-in modules on a chain, be it new or stored. */
public final class BuiltInCode {
  private BuiltInCode() {}

  /**
   * Brings a stored chain up to date: the packages that differ, and the resources that genesis has
   * gained since the chain began. A chain that is up to date stays as it is.
   *
   * @throws StatusException if a module of the chain cannot be replaced by this release's
   */
  public static void upgrade(DirectWrites writes) {
    List<PackageCode> outdated =
        Packaged.builtInCode().stream().filter(code -> !isOn(writes, code)).toList();
    try {
      writes.upgradeBuiltIn(modulesOf(outdated));
    } catch (StatusException e) {
      throw new StatusException(
          e.status(),
          e.detail()
              + " The chain's module is from a later release or another network, or was edited. Nothing is changed.");
    }
    outdated.forEach(code -> register(writes, code));
    writes.call("genesis", "catch_up");
    MarketOpening.catchUp(writes);
    writes.publishPrices();
  }

  static void install(DirectWrites writes, GenesisConfig config) {
    List<PackageCode> packages = Packaged.builtInCode();
    writes.storeBuiltIn(modulesOf(packages));
    writes.initializeFramework(config.chainId(), config.timeMicros().orElse(0L));
    packages.forEach(code -> register(writes, code));
    writes.publishPrices();
  }

  /** Enters a package in its owner's registry, in place of any earlier version. */
  static void register(DirectWrites writes, PackageCode code) {
    writes.call(
        "genesis",
        "register_package",
        Value.address(code.owner()),
        Value.bytes(code.metadata().toArray()));
  }

  private static boolean isOn(DirectWrites chain, PackageCode code) {
    return modulesOf(List.of(code)).entrySet().stream()
        .allMatch(module -> chain.module(module.getKey()).equals(Optional.of(module.getValue())));
  }

  static Map<ModuleId, Bytes> modulesOf(List<PackageCode> packages) {
    Map<ModuleId, Bytes> modules = new LinkedHashMap<>();
    for (PackageCode code : packages) {
      code.modules().forEach((name, bytes) -> modules.put(new ModuleId(code.owner(), name), bytes));
    }
    return modules;
  }
}
