package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A function with code, or a script, as the passes over code see it.
 *
 * @param locals the parameters, and then the other locals
 * @param acquires the struct definitions that each function handle of this module acquires
 */
record Body(
    CompiledUnit unit,
    int index,
    int handle,
    List<AbilitySet> typeParameters,
    int parameterCount,
    List<SignatureToken> locals,
    List<SignatureToken> results,
    List<Instruction> code,
    Map<Integer, List<Integer>> acquires) {
  private static final int NO_HANDLE = -1;

  static List<Body> allOf(CompiledUnit unit) {
    if (unit instanceof CompiledScript script) {
      return List.of(
          of(
              unit,
              0,
              NO_HANDLE,
              script.typeParameters(),
              script.parameters(),
              List.of(),
              script.code(),
              Map.of()));
    }
    List<FunctionDefinition> functions = unit.definitions().functions();
    Map<Integer, List<Integer>> acquires = new HashMap<>();
    List<Body> bodies = new ArrayList<>();
    for (int i = 0; i < functions.size(); i++) {
      FunctionDefinition function = functions.get(i);
      FunctionHandle handle = unit.functionHandle(function.handle());
      acquires.put(function.handle(), function.acquires());
      if (function.code() != null) {
        bodies.add(
            of(
                unit,
                i,
                function.handle(),
                handle.typeParameters(),
                handle.parameters(),
                unit.signature(handle.results()),
                function.code(),
                acquires));
      }
    }
    return bodies;
  }

  private static Body of(
      CompiledUnit unit,
      int index,
      int handle,
      List<AbilitySet> typeParameters,
      int parameters,
      List<SignatureToken> results,
      CodeUnit code,
      Map<Integer, List<Integer>> acquires) {
    List<SignatureToken> locals = new ArrayList<>(unit.signature(parameters));
    int parameterCount = locals.size();
    locals.addAll(unit.signature(code.locals()));
    return new Body(
        unit,
        index,
        handle,
        typeParameters,
        parameterCount,
        locals,
        results,
        code.instructions(),
        acquires);
  }

  /** Runs a check, and names this function in its error. */
  void check(Runnable check) {
    try {
      check.run();
    } catch (VerificationException e) {
      throw locate(e);
    }
  }

  VerificationException locate(VerificationException error) {
    return error.inFunction(index, name());
  }

  /** Visits the instructions from {@code start} up to {@code end}, and locates an error. */
  void walk(int start, int end, Consumer<Instruction> visitor) {
    for (int offset = start; offset < end; offset++) {
      try {
        visitor.accept(code.get(offset));
      } catch (VerificationException e) {
        throw e.atOffset(offset);
      }
    }
  }

  void walk(Consumer<Instruction> visitor) {
    walk(0, code.size(), visitor);
  }

  /** The resources that a function acquires; none if it belongs to another module. */
  List<Integer> acquiredBy(int functionHandle) {
    return acquires.getOrDefault(functionHandle, List.of());
  }

  AbilitySet abilities(SignatureToken type) {
    if (type instanceof SignatureToken.TypeParameter parameter) {
      return typeParameters.get(parameter.index());
    }
    if (type instanceof SignatureToken.Vector vector) {
      return AbilitySet.PRIMITIVE.holding(abilities(vector.element()));
    }
    AbilitySet abilities = Signatures.declaredAbilities(unit, type);
    if (type instanceof SignatureToken.Struct struct) {
      List<StructHandle.TypeParameter> declared =
          unit.structHandle(struct.handle()).typeParameters();
      for (int i = 0; i < declared.size(); i++) {
        if (!declared.get(i).phantom()) {
          abilities = abilities.holding(abilities(struct.arguments().get(i)));
        }
      }
    }
    return abilities;
  }

  /** The type that a vector instruction or a closure call names. */
  SignatureToken operandType(Instruction instruction) {
    return unit.signature(instruction.index()).get(0);
  }

  private String name() {
    return unit instanceof CompiledModule module
        ? module.id() + "::" + unit.identifier(unit.functionHandle(handle).name())
        : "the script";
  }
}
