package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** No type is infinite: neither a struct's own, nor one that generic functions build in a loop. */
final class Recursion {
  private Recursion() {}

  static void checkStructs(CompiledModule module) {
    Digraph contains = new Digraph(module.pools().structHandles().size());
    for (StructDefinition struct : module.definitions().structs()) {
      for (StructDefinition.Field field : struct.allFields()) {
        field
            .type()
            .forEachNode(
                node -> {
                  if (node instanceof SignatureToken.Struct inner) {
                    contains.add(struct.handle(), inner.handle());
                  }
                });
      }
    }
    int[] cycle = contains.components();
    for (StructDefinition struct : module.definitions().structs()) {
      if (contains.successors(struct.handle()).stream()
          .anyMatch(inner -> cycle[inner] == cycle[struct.handle()])) {
        throw new VerificationException(
            StatusCode.RECURSIVE_STRUCT_DEFINITION, module.name(struct) + " contains itself.");
      }
    }
  }

  /**
   * Follows type parameters from caller to callee. A parameter may come back around as it is, but
   * not inside a larger type.
   */
  static void checkInstantiations(CompiledModule module, List<Body> bodies) {
    record Growth(Body caller, int from, int to) {}
    List<FunctionHandle> handles = module.pools().functionHandles();
    int[] firstNode = new int[handles.size() + 1];
    for (int i = 0; i < handles.size(); i++) {
      firstNode[i + 1] = firstNode[i] + handles.get(i).typeParameters().size();
    }
    Digraph flows = new Digraph(firstNode[handles.size()]);
    List<Growth> growths = new ArrayList<>();
    for (Body body : bodies) {
      for (Instruction call : genericUses(body)) {
        List<SignatureToken> arguments = module.typeArguments(call);
        for (int i = 0; i < arguments.size(); i++) {
          int to = firstNode[module.member(call)] + i;
          for (int parameter : parametersIn(arguments.get(i))) {
            flows.add(firstNode[body.handle()] + parameter, to);
            if (!(arguments.get(i) instanceof SignatureToken.TypeParameter)) {
              growths.add(new Growth(body, firstNode[body.handle()] + parameter, to));
            }
          }
        }
      }
    }
    int[] cycle = flows.components();
    for (Growth growth : growths) {
      if (cycle[growth.from()] == cycle[growth.to()]) {
        throw growth
            .caller()
            .locate(
                new VerificationException(
                    StatusCode.LOOP_IN_INSTANTIATION_GRAPH,
                    "The recursion makes a type argument ever larger."));
      }
    }
  }

  private static List<Instruction> genericUses(Body body) {
    return body.code().stream()
        .filter(
            each -> each.opcode().isGeneric() && each.opcode().operand() == Opcode.Operand.FUNCTION)
        .distinct()
        .toList();
  }

  private static Set<Integer> parametersIn(SignatureToken type) {
    Set<Integer> parameters = new TreeSet<>();
    type.forEachNode(
        node -> {
          if (node instanceof SignatureToken.TypeParameter parameter) {
            parameters.add(parameter.index());
          }
        });
    return parameters;
  }
}
