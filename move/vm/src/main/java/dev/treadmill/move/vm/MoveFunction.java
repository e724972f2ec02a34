package dev.treadmill.move.vm;

import dev.treadmill.move.bytecode.AccessSpecifier;
import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A function or a script with its type arguments. Its body is translated when it first runs. */
public final class MoveFunction {
  final LoadedUnit unit;
  final int definition;
  final @Nullable CodeUnit body;
  final boolean locksModule;
  final @Nullable List<AccessSpecifier> accessSpecifiers;

  private final String name;
  private final Visibility visibility;
  private final boolean entry;
  private final List<FunctionHandle.Attribute> attributes;
  private final List<MoveType> typeArguments;
  private final List<MoveType> parameters;
  private final List<MoveType> results;
  private final int signerCount;

  // Filled on first use. Threads that race only repeat the work.
  private @Nullable Routine routine;
  private @Nullable NativeFunction implementation;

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
  static MoveFunction ofScript(TypeResolver types) {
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

  static void checkArguments(Object owner, List<AbilitySet> constraints, List<MoveType> arguments) {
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

  boolean isPersistent() {
    return visibility == Visibility.PUBLIC
        || attributes.contains(FunctionHandle.Attribute.PERSISTENT);
  }

  MemberId id() {
    return new MemberId(unit.id, name);
  }

  Routine routine(Linkage linkage, ModuleSource source) {
    Routine known = routine;
    if (known == null) {
      TypeResolver types = new TypeResolver(linkage, source, unit, typeArguments);
      known = new Translator(types, this, Objects.requireNonNull(body)).translate();

      routine = known;
    }
    return known;
  }

  NativeFunction implementation(NativeRegistry natives) {
    NativeFunction known = implementation;
    if (known == null) {
      known = natives.find(unit.id, name);
      implementation = known;
    }
    return known;
  }

  MoveFailure.Location at(int offset) {
    return new MoveFailure.Location(module(), name, definition, offset);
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
