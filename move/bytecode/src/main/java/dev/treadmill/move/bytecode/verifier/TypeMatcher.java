package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructHandle;
import java.util.List;

/** Compares the types of two units, whose handles are numbered independently. */
public record TypeMatcher(CompiledUnit left, CompiledUnit right) {
  public boolean same(List<SignatureToken> ofLeft, List<SignatureToken> ofRight) {
    if (ofLeft.size() != ofRight.size()) {
      return false;
    }
    for (int i = 0; i < ofLeft.size(); i++) {
      if (!same(ofLeft.get(i), ofRight.get(i))) {
        return false;
      }
    }
    return true;
  }

  boolean same(SignatureToken ofLeft, SignatureToken ofRight) {
    return sameHead(ofLeft, ofRight) && same(ofLeft.children(), ofRight.children());
  }

  boolean sameSignature(FunctionHandle ofLeft, FunctionHandle ofRight) {
    return same(left.signature(ofLeft.parameters()), right.signature(ofRight.parameters()))
        && same(left.signature(ofLeft.results()), right.signature(ofRight.results()));
  }

  private boolean sameHead(SignatureToken a, SignatureToken b) {
    if (a instanceof SignatureToken.Struct x && b instanceof SignatureToken.Struct y) {
      StructHandle first = left.structHandle(x.handle());
      StructHandle second = right.structHandle(y.handle());
      return left.identifier(first.name()).equals(right.identifier(second.name()))
          && left.moduleId(first.module()).equals(right.moduleId(second.module()));
    }
    if (a instanceof SignatureToken.Reference x && b instanceof SignatureToken.Reference y) {
      return x.mutable() == y.mutable();
    }
    if (a instanceof SignatureToken.FunctionType x && b instanceof SignatureToken.FunctionType y) {
      return x.abilities().bits() == y.abilities().bits()
          && x.parameters().size() == y.parameters().size();
    }
    if (a instanceof SignatureToken.TypeParameter x
        && b instanceof SignatureToken.TypeParameter y) {
      return x.index() == y.index();
    }
    return a instanceof SignatureToken.Vector
        ? b instanceof SignatureToken.Vector
        : a instanceof SignatureToken.Primitive primitive && primitive.equals(b);
  }
}
