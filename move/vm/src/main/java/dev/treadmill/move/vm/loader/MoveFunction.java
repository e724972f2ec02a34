package dev.treadmill.move.vm.loader;

import dev.treadmill.move.bytecode.AccessSpecifier;
import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A function or a script with its type arguments. */
public final class MoveFunction implements Closure.Target {
  public final LoadedUnit unit;
  public final int definition;
  public final @Nullable CodeUnit body;
  public final boolean locksModule;
  public final @Nullable List<AccessSpecifier> accessSpecifiers;

  private final String name;
  private final Visibility visibility;
  private final boolean entry;
  private final List<FunctionHandle.Attribute> attributes;
  private final List<MoveType> typeArguments;
  private final List<MoveType> parameters;
  private final List<MoveType> results;
  private final int signerCount;

  /**
   * What runs the function: its translated body, or a native's implementation. The interpreter
   * fills it on first use, and threads that race only repeat the work.
   */
  public @Nullable Object executable;

  private MoveFunction(
      TypeResolver types,
      int index,
      String name,
      FunctionDefinition function,
      FunctionHandle handle,
      List<MoveType> results) {
    this.unit = types.unit();
    this.definition = index;
    this.name = name;
    this.body = function.code();
    this.visibility = function.visibility();
    this.entry = function.entry();
    this.attributes = handle.attributes();
    this.locksModule = attributes.contains(FunctionHandle.Attribute.MODULE_LOCK);
    this.accessSpecifiers = handle.accessSpecifiers();
    this.typeArguments = types.arguments();
    this.parameters = types.signature(handle.parameters());
    this.results = results;
    this.signerCount =
        (int)
            unit.code.signature(handle.parameters()).stream()
                .takeWhile(MoveFunction::isSigner)
                .count();
  }

  static MoveFunction ofModule(TypeResolver types, int index) {
    CompiledModule module = types.unit().module();
    FunctionDefinition function = module.definitions().functions().get(index);
    FunctionHandle handle = module.functionHandle(function.handle());
    String name = module.name(function);
    checkArguments(module.id() + "::" + name, handle.typeParameters(), types.arguments());
    return new MoveFunction(
        types, index, name, function, handle, types.signature(handle.results()));
  }

  /** A script runs as a public entry function called {@code main} that returns nothing. */
  public static MoveFunction ofScript(TypeResolver types) {
    CompiledScript script = (CompiledScript) types.unit().code;
    checkArguments("The script", script.typeParameters(), types.arguments());
    var function = new FunctionDefinition(0, Visibility.PUBLIC, true, List.of(), script.code());
    var handle =
        new FunctionHandle(
            0,
            0,
            script.parameters(),
            0,
            script.typeParameters(),
            script.accessSpecifiers(),
            List.of());
    return new MoveFunction(types, 0, "main", function, handle, List.of());
  }

  private static boolean isSigner(SignatureToken type) {
    return type.equals(SignatureToken.Primitive.SIGNER)
        || type.equals(new SignatureToken.Reference(SignatureToken.Primitive.SIGNER, false));
  }

  public static void checkArguments(
      Object owner, List<AbilitySet> constraints, List<MoveType> arguments) {
    if (constraints.size() != arguments.size()) {
      throw new StatusException(
          StatusCode.NUMBER_OF_TYPE_ARGUMENTS_MISMATCH,
          owner
              + " takes "
              + constraints.size()
              + " type arguments, not "
              + arguments.size()
              + ".");
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (!arguments.get(i).abilities().containsAll(constraints.get(i))) {
        throw new StatusException(
            StatusCode.CONSTRAINT_NOT_SATISFIED,
            owner
                + " needs a type with "
                + constraints.get(i)
                + ", which "
                + arguments.get(i)
                + " is not.");
      }
    }
  }

  /** Empty for a script. */
  public Optional<ModuleId> module() {
    return unit.moduleId();
  }

  public String name() {
    return name;
  }

  public Visibility visibility() {
    return visibility;
  }

  public boolean isEntry() {
    return entry;
  }

  public boolean isNative() {
    return body == null;
  }

  public boolean isView() {
    return unit.metadata().isView(name);
  }

  /** Whether it has the {@code #[randomness]} attribute. */
  public boolean usesRandomness() {
    return unit.metadata().usesRandomness(name);
  }

  public List<FunctionHandle.Attribute> attributes() {
    return attributes;
  }

  public List<MoveType> typeArguments() {
    return typeArguments;
  }

  public List<MoveType> parameters() {
    return parameters;
  }

  /** How many leading parameters are declared as signers. A type argument makes none. */
  public int signerCount() {
    return signerCount;
  }

  public List<MoveType> results() {
    return results;
  }

  @Override
  public boolean isPersistent() {
    return visibility == Visibility.PUBLIC
        || attributes.contains(FunctionHandle.Attribute.PERSISTENT);
  }

  public MemberId id() {
    return new MemberId(unit.id, name);
  }

  /** Checks that what a closure from storage captured suits this function. */
  public void checkCaptures(Closure closure) {
    List<MoveType> types = Closure.select(parameters, closure.mask(), true);
    boolean fits = isPersistent() && types.size() == closure.layouts.size();
    for (int i = 0; fits && i < types.size(); i++) {
      fits = closure.layouts.get(i).fits(types.get(i).layout());
    }
    if (!fits) {
      throw misfit();
    }
  }

  /** Checks that a closure over this function is of {@code type}, which bytes say nothing about. */
  public void checkCallableAs(MoveType type, long mask) {
    if (!results.equals(type.results())
        || !Closure.select(parameters, mask, false).equals(type.parameters())) {
      throw misfit();
    }
  }

  private StatusException misfit() {
    return new StatusException(
        StatusCode.FUNCTION_RESOLUTION_FAILURE,
        "A stored function value does not fit the signature of " + this + ".");
  }

  @Override
  public String toString() {
    String base = module().map(id -> id + "::").orElse("") + name;
    return typeArguments.isEmpty()
        ? base
        : typeArguments.stream()
            .map(MoveType::toString)
            .collect(Collectors.joining(", ", base + "<", ">"));
  }
}
