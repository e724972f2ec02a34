package dev.treadmill.move.compiler.check;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.ir.Routine;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.NamePath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Infers which of a module's resources each routine acquires, and checks what is declared. */
public final class Acquires {
  private static final Set<Opcode> ACQUIRING =
      EnumSet.of(Opcode.MOVE_FROM, Opcode.IMM_BORROW_GLOBAL, Opcode.MUT_BORROW_GLOBAL);

  /** For each routine by name, its resources and a place where it acquires each. */
  private final Map<String, Map<StructSymbol, Span>> acquired = new HashMap<>();

  /** For each function, the routines of this module that it or its lambdas make closures of. */
  private final Map<String, List<String>> closuresOf = new HashMap<>();

  public Acquires(ModuleSymbol module, List<Routine> routines) {
    Map<String, List<Op.Machine>> instructions = new LinkedHashMap<>();
    routines.forEach(routine -> instructions.put(routine.callee().name(), routine.machineOps()));
    List<String> closures = new ArrayList<>();
    for (Routine routine : routines) { // Each function is followed by its lambdas.
      if (routine.callee().symbol() != null) {
        closures = closuresOf.computeIfAbsent(routine.callee().name(), name -> new ArrayList<>());
      }
      for (Op.Machine op : routine.machineOps()) {
        if (op.is(Opcode.PACK_CLOSURE)
            && op.operand() instanceof Operand.Function target
            && target.callee().module().equals(module)) {
          closures.add(target.callee().name());
        }
      }
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Map.Entry<String, List<Op.Machine>> routine : instructions.entrySet()) {
        Map<StructSymbol, Span> own = of(routine.getKey());
        for (Op.Machine op : routine.getValue()) {
          for (StructSymbol resource : acquiredBy(op, module)) {
            changed |= own.putIfAbsent(resource, op.span()) == null;
          }
        }
      }
    }
  }

  private List<StructSymbol> acquiredBy(Op.Machine op, ModuleSymbol module) {
    if (op.operand() instanceof Operand.Struct struct && ACQUIRING.contains(op.opcode())) {
      return List.of(struct.type().symbol());
    }
    if (op.operand() instanceof Operand.Function function
        && op.is(Opcode.CALL)
        && function.callee().module().equals(module)) {
      return List.copyOf(of(function.callee().name()).keySet());
    }
    return List.of();
  }

  private Map<StructSymbol, Span> of(String routine) {
    return acquired.computeIfAbsent(routine, name -> new LinkedHashMap<>());
  }

  public Set<StructSymbol> by(String routine) {
    return Collections.unmodifiableSet(of(routine).keySet());
  }

  /**
   * A function may leave {@code acquires} out, but one that has the clause must have it exactly.
   * Unreachable code counts, so the routines must not have been refined yet.
   */
  public static void checkClauses(ModuleSymbol module, List<Routine> routines) {
    Acquires acquires = new Acquires(module, routines);
    for (FunctionSymbol function : module.members(FunctionSymbol.class)) {
      module.program().diagnostics().attempt(() -> acquires.check(function));
    }
  }

  /** A function may also list what its lambdas acquire, though they do so only once called. */
  private boolean mayAcquire(FunctionSymbol function, StructSymbol resource) {
    return by(function.name().text()).contains(resource)
        || closuresOf.getOrDefault(function.name().text(), List.of()).stream()
            .anyMatch(closure -> by(closure).contains(resource));
  }

  private void check(FunctionSymbol function) {
    List<NamePath> clause = function.declaration().acquires();
    Map<StructSymbol, Span> missing = new LinkedHashMap<>(of(function.name().text()));
    for (NamePath path : clause) {
      StructSymbol resource = function.scope().struct(path);
      missing.remove(resource);
      if (!function.isInline() && !function.isNative() && !mayAcquire(function, resource)) {
        throw new Rejection(
            Diagnostic.error(
                    path.span(), "`" + function.name() + "` does not acquire `" + path + "`")
                .hint("remove it from the list; the whole clause is optional"));
      }
    }
    if (clause.isEmpty() && !missing.isEmpty()) {
      function
          .module()
          .require(LanguageVersion.V2_2, "leaving out `acquires`", function.name().span());
    } else if (!missing.isEmpty()) {
      Map.Entry<StructSymbol, Span> entry = missing.entrySet().iterator().next();
      throw new Rejection(
          Diagnostic.error(
                  function.name().span(),
                  "`"
                      + entry.getKey().name()
                      + "` is missing from the `acquires` clause of `"
                      + function.name()
                      + "`")
              .see(entry.getValue(), "acquired here")
              .hint("add it to the list; the whole clause is optional"));
    }
  }
}
