package dev.treadmill.move.bytecode;

import java.util.List;

/**
 * The body of a function or a script.
 *
 * @param locals a signature: the types of the locals that follow the parameters
 */
public record CodeUnit(int locals, List<Instruction> instructions) {
  public CodeUnit {
    instructions = List.copyOf(instructions);
  }
}
