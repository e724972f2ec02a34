package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.List;

/** The limits that Aptos's networks put on declarations. Those on code are in the code's passes. */
final class SizeLimits {
  private static final int MAX_TYPE_PARAMETERS = 32;
  private static final int MAX_PARAMETERS = 128;
  private static final int MAX_TYPE_WEIGHT = 128;
  private static final int MAX_TYPE_DEPTH = 20;
  private static final int MAX_RESULTS = 128;

  /** A struct or a type parameter weighs more, as it stands for a type of unknown size. */
  private static final int OPAQUE_NODE_WEIGHT = 4;

  private SizeLimits() {}

  static void check(CompiledUnit unit) {
    for (FunctionHandle handle : unit.pools().functionHandles()) {
      String name = unit.identifier(handle.name());
      limit(
          handle.typeParameters().size(),
          MAX_TYPE_PARAMETERS,
          StatusCode.TOO_MANY_TYPE_PARAMETERS,
          name,
          "type parameters");
      checkArity(name, unit.signature(handle.parameters()), unit.signature(handle.results()));
    }
    for (StructHandle handle : unit.pools().structHandles()) {
      limit(
          handle.typeParameters().size(),
          MAX_TYPE_PARAMETERS,
          StatusCode.TOO_MANY_TYPE_PARAMETERS,
          unit.identifier(handle.name()),
          "type parameters");
    }
    unit.pools().signatures().forEach(signature -> signature.forEach(SizeLimits::checkType));
    unit.pools().constants().forEach(constant -> checkType(constant.type()));
    for (StructDefinition struct : unit.definitions().structs()) {
      struct.allFields().forEach(field -> checkType(field.type()));
    }
  }

  private static void checkArity(
      String owner, List<SignatureToken> parameters, List<SignatureToken> results) {
    limit(parameters.size(), MAX_PARAMETERS, StatusCode.TOO_MANY_PARAMETERS, owner, "parameters");
    limit(results.size(), MAX_RESULTS, StatusCode.TOO_MANY_PARAMETERS, owner, "results");
  }

  private static void checkType(SignatureToken type) {
    limit(
        weight(type, 1),
        MAX_TYPE_WEIGHT,
        StatusCode.TOO_MANY_TYPE_NODES,
        "A type",
        "weighted parts");
  }

  private static int weight(SignatureToken type, int depth) {
    limit(depth, MAX_TYPE_DEPTH, StatusCode.TOO_MANY_TYPE_NODES, "A type", "levels");
    if (type instanceof SignatureToken.FunctionType function) {
      checkArity("A function type", function.parameters(), function.results());
    }
    boolean opaque =
        type instanceof SignatureToken.Struct || type instanceof SignatureToken.TypeParameter;
    int weight = opaque ? OPAQUE_NODE_WEIGHT : 1;
    for (SignatureToken child : type.children()) {
      weight += weight(child, depth + 1);
    }
    return weight;
  }

  private static void limit(int count, int max, StatusCode status, String owner, String what) {
    if (count > max) {
      throw new VerificationException(status, owner + " has more than " + max + " " + what + ".");
    }
  }
}
