package dev.treadmill.move.vm.loader;

import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.verifier.Linker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A use of a function in code. It is linked when it is first reached. */
public final class CallSite {
  private final LoadedUnit caller;
  private final FunctionHandle handle;
  private final List<MoveType> typeArguments;
  private final long typeNodes;
  private @Nullable MoveFunction callee;

  public CallSite(LoadedUnit caller, FunctionHandle handle, List<MoveType> typeArguments) {
    this.caller = caller;
    this.handle = handle;
    this.typeArguments = typeArguments;
    this.typeNodes = typeArguments.stream().mapToLong(type -> type.nodes).sum();
  }

  /** The nodes of all its type arguments together. */
  public long typeNodes() {
    return typeNodes;
  }

  public MoveFunction callee(Linkage linkage, ModuleSource source) {
    MoveFunction known = callee;
    if (known == null) {
      known = link(linkage, source);
      callee = known;
    }
    return known;
  }

  private MoveFunction link(Linkage linkage, ModuleSource source) {
    LoadedUnit owner = linkage.module(caller.code.moduleId(handle.module()), source);
    String name = caller.code.identifier(handle.name());
    if (!owner.equals(caller)) {
      // An upgrade may change a friend function under a caller that was verified long ago.
      FunctionDefinition definition =
          owner.code.definitions().functions().get(owner.function(name));
      Linker.checkFunction(caller.code, handle, owner.module(), definition);
    }
    return linkage.function(owner, name, typeArguments, source);
  }
}
