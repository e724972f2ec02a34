package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.loader.Linkage;
import dev.treadmill.move.vm.loader.LoadedUnit;
import dev.treadmill.move.vm.loader.ModuleSource;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.state.ResourceSource;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The code of one set of published modules, loaded and linked as it is first used.
 *
 * <p>Any number of threads may share a code space. It holds no storage: each caller brings the
 * {@link ModuleSource} of its own view of state, and all these must agree on every module. When the
 * modules change, take the space that {@link #stage} returns, or a new one.
 */
public final class CodeSpace {
  private final NativeRegistry natives;
  private final Metering metering;
  private final GasSchedule prices;
  private final Probes probes;
  private final Map<ModuleId, LoadedUnit> modules;
  private volatile Linkage linkage;

  public CodeSpace(NativeRegistry natives) {
    this(natives, Metering.LATEST, GasSchedule.APTOS);
  }

  public CodeSpace(NativeRegistry natives, Metering metering, GasSchedule prices) {
    this(natives, metering, prices, Probes.NONE, new ConcurrentHashMap<>());
  }

  private CodeSpace(
      NativeRegistry natives,
      Metering metering,
      GasSchedule prices,
      Probes probes,
      Map<ModuleId, LoadedUnit> modules) {
    this.probes = probes;
    this.metering = metering;
    this.prices = prices;
    this.natives = natives;
    this.modules = modules;
    this.linkage = new Linkage(modules);
  }

  /** An empty space like this one, whose functions get probes as they are translated. */
  public CodeSpace probed(Probes chosen) {
    return new CodeSpace(natives, metering, prices, chosen, new ConcurrentHashMap<>());
  }

  public Metering metering() {
    return metering;
  }

  public GasSchedule prices() {
    return prices;
  }

  /** Starts a session, which costs next to nothing until it runs code. */
  public Session newSession(ModuleSource source, ResourceSource resources, GasMeter gas) {
    Linkage current = linkage;
    if (current.isCrowded()) {
      current = new Linkage(modules);
      linkage = current;
    }
    return new Session(current, natives, metering, prices, probes, source, resources, gas);
  }

  /** A type, for reading and writing its values outside a session. */
  public MoveType type(TypeTag tag, ModuleSource source) {
    return newSession(source, ResourceSource.NONE, GasMeter.unmetered()).type(tag);
  }

  public Optional<CompiledModule> module(ModuleId id, ModuleSource source) {
    LoadedUnit unit = linkage.find(id, source);
    return unit == null ? Optional.empty() : Optional.of(unit.module());
  }

  /** The module's metadata; empty if it has none or does not exist. */
  public ModuleMetadata metadata(ModuleId id, ModuleSource source) {
    LoadedUnit unit = linkage.find(id, source);
    return unit == null ? ModuleMetadata.EMPTY : unit.metadata();
  }

  /** The resource group that a struct is a member of. */
  public Optional<StructTag> groupOf(StructTag struct, ModuleSource source) {
    LoadedUnit unit = linkage.find(struct.module(), source);
    return Optional.ofNullable(unit == null ? null : unit.groups().get(struct.name()));
  }

  /**
   * Verifies a bundle, and returns a space in which it is published. This space stays as it was, so
   * dropping the result undoes the publication. The result holds the bundle itself, and works with
   * sources from before and after the bundle is stored.
   *
   * @throws VerificationException if the bundle may not be published
   */
  public CodeSpace stage(Bundle bundle, ModuleSource source, PublishRules rules) {
    bundle.verify(id -> module(id, source), rules);
    Map<ModuleId, LoadedUnit> staged = new ConcurrentHashMap<>(modules);
    for (Bundle.Member member : bundle.members()) {
      staged.put(member.module().id(), new LoadedUnit(member.module(), member.bytes().length()));
    }
    return new CodeSpace(natives, metering, prices, probes, staged);
  }
}
