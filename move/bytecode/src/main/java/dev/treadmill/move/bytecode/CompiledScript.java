package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.ModuleId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A script: one function, sent with the transaction that runs it.
 *
 * @param parameters a signature
 */
public record CompiledScript(
    int version,
    Pools pools,
    List<AbilitySet> typeParameters,
    int parameters,
    @Nullable List<AccessSpecifier> accessSpecifiers,
    CodeUnit code)
    implements CompiledUnit {
  public CompiledScript {
    typeParameters = List.copyOf(typeParameters);
    accessSpecifiers = accessSpecifiers == null ? null : List.copyOf(accessSpecifiers);
  }

  /**
   * Reads any bytes, and checks their bounds.
   *
   * @throws StatusException if they are not a script
   */
  public static CompiledScript read(byte[] bytes) {
    CompiledScript script = new UnitReader(bytes).script();
    script.checkBounds();
    return script;
  }

  @Override
  public byte[] toBytes() {
    return new UnitWriter(version).script(this);
  }

  @Override
  public Definitions definitions() {
    return Definitions.NONE;
  }

  @Override
  public List<ModuleId> dependencies() {
    return pools.moduleHandles().stream().map(this::moduleId).toList();
  }
}
