package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A type as bytecode spells it. */
public sealed interface SignatureToken {
  /** The tokens directly inside this one. */
  default List<SignatureToken> children() {
    return List.of();
  }

  /** Visits this token and all inside it, parents first. */
  default void forEachNode(Consumer<SignatureToken> visitor) {
    visitor.accept(this);
    for (SignatureToken child : children()) {
      child.forEachNode(visitor);
    }
  }

  /** This type with each type parameter replaced by its argument. */
  default SignatureToken substitute(List<SignatureToken> arguments) {
    return this;
  }

  static List<SignatureToken> substitute(
      List<SignatureToken> tokens, List<SignatureToken> arguments) {
    if (arguments.isEmpty() || tokens.isEmpty()) {
      return tokens;
    }
    SignatureToken[] substituted = new SignatureToken[tokens.size()];
    for (int i = 0; i < substituted.length; i++) {
      substituted[i] = tokens.get(i).substitute(arguments);
    }
    return List.of(substituted);
  }

  /** A type without parts. */
  enum Primitive implements SignatureToken {
    BOOL(0x01, 0, BytecodeVersion.OLDEST),
    U8(0x02, 8, BytecodeVersion.OLDEST),
    U16(0x0D, 16, BytecodeVersion.MORE_INTEGERS),
    U32(0x0E, 32, BytecodeVersion.MORE_INTEGERS),
    U64(0x03, 64, BytecodeVersion.OLDEST),
    U128(0x04, 128, BytecodeVersion.OLDEST),
    U256(0x0F, 256, BytecodeVersion.MORE_INTEGERS),
    I8(0x11, 8, BytecodeVersion.SIGNED_INTEGERS),
    I16(0x12, 16, BytecodeVersion.SIGNED_INTEGERS),
    I32(0x13, 32, BytecodeVersion.SIGNED_INTEGERS),
    I64(0x14, 64, BytecodeVersion.SIGNED_INTEGERS),
    I128(0x15, 128, BytecodeVersion.SIGNED_INTEGERS),
    I256(0x16, 256, BytecodeVersion.SIGNED_INTEGERS),
    ADDRESS(0x05, 0, BytecodeVersion.OLDEST),
    SIGNER(0x0C, 0, BytecodeVersion.OLDEST);

    private final int code;
    private final int bits;
    private final int since;

    Primitive(int code, int bits, int since) {
      this.code = code;
      this.bits = bits;
      this.since = since;
    }

    int code() {
      return code;
    }

    /** The width of an integer type; zero for the others. */
    public int bits() {
      return bits;
    }

    /** The first bytecode version that has this type. */
    public int since() {
      return since;
    }

    public boolean isInteger() {
      return bits > 0;
    }

    public boolean isSigned() {
      return since == BytecodeVersion.SIGNED_INTEGERS;
    }
  }

  record Vector(SignatureToken element) implements SignatureToken {
    @Override
    public List<SignatureToken> children() {
      return List.of(element);
    }

    @Override
    public SignatureToken substitute(List<SignatureToken> arguments) {
      return new Vector(element.substitute(arguments));
    }
  }

  record Reference(SignatureToken target, boolean mutable) implements SignatureToken {
    @Override
    public List<SignatureToken> children() {
      return List.of(target);
    }

    @Override
    public SignatureToken substitute(List<SignatureToken> arguments) {
      return new Reference(target.substitute(arguments), mutable);
    }
  }

  /** A struct or an enum, by its struct handle. One that is not generic has no arguments. */
  record Struct(int handle, List<SignatureToken> arguments) implements SignatureToken {
    public Struct {
      arguments = List.copyOf(arguments);
    }

    @Override
    public List<SignatureToken> children() {
      return arguments;
    }

    @Override
    public SignatureToken substitute(List<SignatureToken> actual) {
      return new Struct(handle, SignatureToken.substitute(arguments, actual));
    }
  }

  /** A type parameter of the enclosing function or struct, by position. */
  record TypeParameter(int index) implements SignatureToken {
    @Override
    public SignatureToken substitute(List<SignatureToken> arguments) {
      return arguments.isEmpty() ? this : arguments.get(index);
    }
  }

  /** The type of a function value. */
  record FunctionType(
      List<SignatureToken> parameters, List<SignatureToken> results, AbilitySet abilities)
      implements SignatureToken {
    public FunctionType {
      parameters = List.copyOf(parameters);
      results = List.copyOf(results);
    }

    @Override
    public List<SignatureToken> children() {
      List<SignatureToken> all = new ArrayList<>(parameters);
      all.addAll(results);
      return all;
    }

    @Override
    public SignatureToken substitute(List<SignatureToken> arguments) {
      return new FunctionType(
          SignatureToken.substitute(parameters, arguments),
          SignatureToken.substitute(results, arguments),
          abilities);
    }
  }
}
