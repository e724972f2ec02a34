package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode.Operand;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.List;

/**
 * Bounds how large a unit is with each use of a type written out, against its size in bytes. A
 * small unit could otherwise name a large type often enough to stall whoever loads it.
 */
final class Complexity {
  private static final long BASE_BUDGET = 2048;
  private static final long BUDGET_PER_BYTE = 20;
  private static final long PER_TYPE_NODE = 8;

  private final CompiledUnit unit;
  private final long[] signatures;
  private long total;

  private Complexity(CompiledUnit unit) {
    this.unit = unit;
    this.signatures = new long[unit.pools().signatures().size()];
  }

  static void check(CompiledUnit unit, int byteCount) {
    Complexity complexity = new Complexity(unit);
    complexity.measureTables();
    complexity.measureDefinitions();
    if (complexity.total > BASE_BUDGET + BUDGET_PER_BYTE * byteCount) {
      throw new VerificationException(
          StatusCode.PROGRAM_TOO_COMPLEX, "The code uses large types too often for its size.");
    }
  }

  private void measureTables() {
    for (int i = 0; i < signatures.length; i++) {
      long before = total;
      unit.signature(i).forEach(type -> type.forEachNode(this::measureNode));
      signatures[i] = total - before;
    }
    for (Operand kind : List.of(Operand.FUNCTION, Operand.STRUCT, Operand.FIELD)) {
      unit.instantiations(kind).forEach(each -> total += signatures[each.arguments()]);
    }
    for (FunctionHandle handle : unit.pools().functionHandles()) {
      total += nameLength(handle.module(), handle.name());
      total += signatures[handle.parameters()] + signatures[handle.results()];
    }
    unit.pools().structHandles().forEach(each -> total += nameLength(each.module(), each.name()));
  }

  private void measureDefinitions() {
    if (unit instanceof CompiledScript script) {
      measureCode(script.code());
    }
    for (FunctionDefinition function : unit.definitions().functions()) {
      if (function.code() != null) {
        measureCode(function.code());
      }
    }
    for (StructDefinition struct : unit.definitions().structs()) {
      struct.variants().forEach(variant -> total += unit.identifier(variant.name()).length());
      struct.allFields().forEach(field -> field.type().forEachNode(node -> total++));
    }
  }

  private void measureCode(CodeUnit code) {
    total += signatures[code.locals()];
    for (Instruction instruction : code.instructions()) {
      if (instruction.opcode().isGeneric()) {
        total += signatures[unit.instantiation(instruction).arguments()];
      } else if (instruction.opcode().operand() == Operand.SIGNATURE) {
        total += signatures[instruction.index()];
      }
    }
  }

  private void measureNode(SignatureToken node) {
    total += PER_TYPE_NODE;
    if (node instanceof SignatureToken.Struct struct) {
      StructHandle handle = unit.structHandle(struct.handle());
      total += nameLength(handle.module(), handle.name());
    }
  }

  private int nameLength(int moduleHandle, int name) {
    return unit.moduleId(moduleHandle).name().length() + unit.identifier(name).length();
  }
}
