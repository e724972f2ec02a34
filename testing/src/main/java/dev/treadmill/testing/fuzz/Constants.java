package dev.treadmill.testing.fuzz;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.Constant;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.testing.code.Segments;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The numbers, addresses and byte strings that are written in some code. */
record Constants(List<BigInteger> numbers, List<Address> addresses, List<Bytes> strings) {
  static Constants in(List<CompiledPackage.Unit> units) {
    Set<BigInteger> numbers = new TreeSet<>();
    Set<Address> addresses = new TreeSet<>();
    Set<Bytes> strings = new LinkedHashSet<>();
    for (CompiledPackage.Unit unit : units) {
      List<Constant> pool =
          CompiledModule.readTrusted(unit.bytecode().unwrap()).pools().constants();
      for (List<Instruction> code : Segments.bodiesOf(unit)) {
        for (int offset = 0; offset + 1 < code.size(); offset++) {
          Instruction instruction = code.get(offset);
          // An abort code is compared with nothing, and there are enough to drown the rest.
          if (instruction.opcode().operand() == Opcode.Operand.LITERAL
              && code.get(offset + 1).opcode() != Opcode.ABORT) {
            numbers.add(instruction.literal());
          }
        }
      }
      for (Constant constant : pool) {
        byte[] data = constant.data().toArray();
        if (constant.type().equals(SignatureToken.Primitive.ADDRESS)) {
          addresses.add(Address.fromBytes(data));
        } else if (constant.type() instanceof SignatureToken.Primitive primitive
            && primitive.isInteger()) {
          MoveType type = MoveType.of(primitive);
          numbers.add(type.decode(data).asInteger(type.kind()));
        } else if (constant.type().equals(new SignatureToken.Vector(SignatureToken.Primitive.U8))) {
          strings.add(new BcsReader(data).bytes());
        }
      }
    }
    return new Constants(List.copyOf(numbers), List.copyOf(addresses), List.copyOf(strings));
  }
}
