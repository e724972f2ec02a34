package dev.treadmill.testing.debug;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.source.DebugInfo;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.types.move.ModuleId;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A module's source, as far as it is known.
 *
 * @param path where the file is on this machine, if it is
 */
public record Listing(
    ModuleId module, SourceMap map, String text, Optional<Path> path, DebugInfo debugInfo) {
  /** {@code folder} is that of the unit's package, if an editor can open its files. */
  public static Listing of(CompiledPackage.Unit unit, Optional<Path> folder) {
    return new Listing(
        unit.id(),
        unit.sourceMap(),
        unit.source().text(),
        folder.map(
            root -> root.resolve(unit.source().pathInPackage()).toAbsolutePath().normalize()),
        unit.debugInfo());
  }

  Optional<SourceMap.FunctionMap> function(MoveFunction function) {
    return map.function(function.name());
  }

  IntStream linesWithCode() {
    return map.functions().stream()
        .flatMap(function -> function.runs().stream())
        .mapToInt(SourceMap.Run::line);
  }

  /** The variables that can be read at an instruction, by their slots. */
  SortedMap<Integer, String> variablesAt(MoveFunction function, int offset) {
    if (function.definition < debugInfo.bodies().size()) {
      return debugInfo.bodies().get(function.definition).variablesAt(offset);
    }
    // A published map names only the parameters, whose slots other locals may take over.
    List<String> names =
        function(function).map(SourceMap.FunctionMap::parameters).orElse(List.of());
    SortedMap<Integer, String> parameters = new TreeMap<>();
    for (int slot = 0; slot < Math.min(names.size(), function.parameters().size()); slot++) {
      parameters.put(slot, names.get(slot));
    }
    List<Instruction> code = requireNonNull(function.body).instructions();
    for (int at = 0; at < code.size(); at++) {
      Instruction instruction = code.get(at);
      boolean released =
          instruction.opcode() == Opcode.MOVE_LOC
              && at < offset
              && parameters.containsKey(instruction.index())
              && function.parameters().get(instruction.index()).isReference();
      if (released || (instruction.opcode() == Opcode.ST_LOC && offset > 0)) {
        parameters.remove(instruction.index());
      }
    }
    return parameters;
  }
}
