package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.bytecode.AccessSpecifier;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.loader.TypeResolver;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The {@code reads} and {@code writes} clauses of the running functions. Each must allow an access.
 */
final class AccessScope {
  private static final int MAX_DEPTH = 256;

  /** A clause with its address worked out; null covers all. */
  private record Clause(
      boolean writes, boolean negated, Predicate<MoveType> types, @Nullable Address address) {
    boolean concerns(MoveType type, Address at) {
      return types.test(type) && (address == null || address.equals(at));
    }
  }

  private final MoveFunction function;
  private final List<Clause> clauses = new ArrayList<>();
  private final @Nullable AccessScope outer;
  private final int depth;

  AccessScope(
      @Nullable AccessScope outer,
      MoveFunction function,
      List<AccessSpecifier> specifiers,
      List<Value> arguments,
      TypeResolver types) {
    this.outer = outer;
    this.function = function;
    this.depth = outer == null ? 1 : outer.depth + 1;
    if (depth > MAX_DEPTH) {
      throw new StatusException(
          StatusCode.ACCESS_STACK_LIMIT_EXCEEDED,
          "Functions with access specifiers nest more than " + MAX_DEPTH + " deep.");
    }
    for (AccessSpecifier each : specifiers) {
      clauses.add(
          new Clause(
              each.writes(),
              each.negated(),
              types(each.resources(), types),
              address(each.addresses(), arguments)));
    }
  }

  void check(MoveType type, Address address, boolean write) {
    for (AccessScope scope = this; scope != null; scope = scope.outer) {
      if (!scope.allows(type, address, write)) {
        throw new StatusException(
            StatusCode.ACCESS_DENIED,
            scope.function
                + " may not "
                + (write ? "write " : "read ")
                + type
                + " at "
                + address
                + ".");
      }
    }
  }

  /** Allowing writes allows reads, and forbidding reads forbids writes. No clause means pure. */
  private boolean allows(MoveType type, Address address, boolean write) {
    boolean granted = !clauses.isEmpty() && clauses.stream().allMatch(Clause::negated);
    for (Clause clause : clauses) {
      if (clause.concerns(type, address)) {
        if (clause.negated() && (write || !clause.writes())) {
          return false;
        }
        granted |= !clause.negated() && (clause.writes() || !write);
      }
    }
    return granted;
  }

  private Predicate<MoveType> types(AccessSpecifier.Resources resources, TypeResolver resolver) {
    CompiledUnit unit = function.unit.code;
    if (resources instanceof AccessSpecifier.DeclaredAt at) {
      return type ->
          type.declaration().module.id.address().equals(unit.pools().addresses().get(at.address()));
    }
    if (resources instanceof AccessSpecifier.DeclaredIn in) {
      return type -> type.declaration().module.id.equals(unit.moduleId(in.moduleHandle()));
    }
    if (resources instanceof AccessSpecifier.Resource resource) {
      return named(resource.structHandle());
    }
    if (resources instanceof AccessSpecifier.ResourceInstance instance) {
      // Aptos does not substitute here, so a clause that mentions a type parameter covers nothing.
      List<SignatureToken> tokens = unit.signature(instance.signature());
      return named(instance.structHandle())
          .and(
              type ->
                  tokens.stream().allMatch(AccessScope::isClosed)
                      && type.typeArguments().equals(resolver.resolve(tokens)));
    }
    return type -> true;
  }

  private Predicate<MoveType> named(int structHandle) {
    CompiledUnit unit = function.unit.code;
    StructHandle handle = unit.structHandle(structHandle);
    return type ->
        type.declaration().name.equals(unit.identifier(handle.name()))
            && type.declaration().module.id.equals(unit.moduleId(handle.module()));
  }

  private static boolean isClosed(SignatureToken token) {
    return !(token instanceof SignatureToken.TypeParameter)
        && token.children().stream().allMatch(AccessScope::isClosed);
  }

  private @Nullable Address address(AccessSpecifier.Addresses addresses, List<Value> arguments) {
    if (addresses instanceof AccessSpecifier.Literal literal) {
      return function.unit.code.pools().addresses().get(literal.address());
    }
    if (!(addresses instanceof AccessSpecifier.Parameter parameter)) {
      return null;
    }
    boolean derived = parameter.functionInstantiation().isPresent();
    if (parameter.local() < arguments.size()) {
      ValueKind kind = function.parameters().get(parameter.local()).dereference().kind();
      Value argument = arguments.get(parameter.local()).dereference();
      if (kind == (derived ? ValueKind.SIGNER : ValueKind.ADDRESS)) {
        return derived ? argument.asSigner().account() : argument.asAddress();
      }
    }
    throw new StatusException(
        StatusCode.ACCESS_CONTROL_INVARIANT_VIOLATION,
        "An access specifier of " + function + " names a parameter that gives no address.");
  }
}
