package dev.treadmill.move.compiler.check;

import dev.treadmill.move.compiler.model.ConstantSymbol;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.Scope;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Wording;
import dev.treadmill.move.compiler.syntax.Attribute;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.typing.Bodies;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads the {@code #[test]} and {@code #[expected_failure]} attributes of a module. */
public final class TestPlanner {
  private static final List<String> KINDS =
      List.of("abort_code", "arithmetic_error", "vector_error", "out_of_gas", "major_status");

  private final Scope scope;
  private final Bodies bodies;

  private TestPlanner(Scope scope, Bodies bodies) {
    this.scope = scope;
    this.bodies = bodies;
  }

  public static List<UnitTest> plan(ModuleSymbol module, Bodies bodies) {
    TestPlanner planner = new TestPlanner(module.scope(), bodies);
    List<UnitTest> tests = new ArrayList<>();
    for (FunctionSymbol function : module.members(FunctionSymbol.class)) {
      module.program().diagnostics().attempt(() -> planner.test(function).ifPresent(tests::add));
    }
    for (Decl other : module.declarations(Decl.class)) {
      for (Attribute attribute :
          other instanceof Decl.Function ? List.<Attribute>of() : other.attributes()) {
        if (attribute.name().equals("test") || attribute.name().equals("expected_failure")) {
          module
              .program()
              .diagnostics()
              .report(
                  Diagnostic.error(attribute.span(), "only a function can be a test")
                      .hint("to include this only in tests, write `#[test_only]`"));
        }
      }
    }
    return tests;
  }

  private Optional<UnitTest> test(FunctionSymbol function) {
    Attribute test = Attribute.find(function.declaration().attributes(), "test");
    Attribute failure = Attribute.find(function.declaration().attributes(), "expected_failure");
    if (test == null) {
      if (failure != null) {
        throw new Rejection(
            failure.span(), "`#[expected_failure]` belongs on a `#[test]` function");
      }
      return Optional.empty();
    }
    if (function.declaration().has("test_only")) {
      throw new Rejection(
          test.span(), "a function is either a `#[test]` or `#[test_only]`, not both");
    }
    if (function.isInline()
        || function.isNative()
        || function.module().isScript()
        || !function.typeParameters().isEmpty()) {
      throw new Rejection(
          function.name().span(),
          "a test is a module's function that is not inline, native or generic");
    }
    MemberId id = new MemberId(function.module().id(), function.name().text());
    return Optional.of(
        new UnitTest(
            id,
            arguments(function, test),
            Optional.ofNullable(failure).map(this::expectedFailure),
            Optional.empty()));
  }

  private List<Address> arguments(FunctionSymbol function, Attribute test) {
    List<Address> arguments = new ArrayList<>();
    for (Decl.Parameter parameter : function.declaration().parameters()) {
      Name name = parameter.name();
      Type type = function.signature().parameters().get(arguments.size());
      if (type.referent() != Type.Primitive.SIGNER && type != Type.Primitive.ADDRESS) {
        throw new Rejection(
            parameter.type().span(), "a test takes signers and addresses, not `" + type + "`");
      }
      Attribute given = Attribute.find(test.arguments(), name.text());
      if (given == null || !(given.value() instanceof Expr.AddressLiteral literal)) {
        throw new Rejection(
            Diagnostic.error(name.span(), "the test gives `" + name + "` no address")
                .see(test.span(), "write `test(" + name + " = @0x1)`"));
      }
      arguments.add(scope.program().address(literal.address()));
    }
    return List.copyOf(arguments);
  }

  private UnitTest.ExpectedFailure expectedFailure(Attribute failure) {
    List<Attribute> kinds = new ArrayList<>();
    for (Attribute argument : failure.arguments()) {
      if (KINDS.contains(argument.name())) {
        kinds.add(argument);
      } else if (!argument.name().equals("location") && !argument.name().equals("minor_status")) {
        scope
            .program()
            .diagnostics()
            .report(
                Diagnostic.warning(argument.span(), "`" + argument.name() + "` has no meaning here")
                    .suggest(argument.name(), KINDS));
      }
    }
    if (failure.arguments().isEmpty() && failure.value() == null) {
      return new UnitTest.ExpectedFailure(
          OptionalLong.empty(), OptionalLong.empty(), Optional.empty());
    }
    if (kinds.size() != 1) {
      throw new Rejection(
          failure.span(), "`expected_failure(...)` takes exactly one of " + Wording.quoted(KINDS));
    }
    Attribute kind = kinds.get(0);
    Optional<ModuleId> location =
        Optional.ofNullable(Attribute.find(failure.arguments(), "location")).map(this::location);
    if (kind.name().equals("abort_code")) {
      // A constant says which module aborts, unless the location says otherwise.
      return new UnitTest.ExpectedFailure(
          OptionalLong.of(StatusCode.ABORTED.number()),
          OptionalLong.of(number(kind)),
          location.or(() -> Optional.ofNullable(constant(kind)).map(code -> code.module().id())));
    }
    if (location.isEmpty()) {
      throw new Rejection(
          Diagnostic.error(kind.span(), "`" + kind.name() + "` needs the module in which it arises")
              .hint("add `location = Self`, or name another module"));
    }
    Attribute minor = Attribute.find(failure.arguments(), "minor_status");
    return new UnitTest.ExpectedFailure(
        OptionalLong.of(majorStatus(kind)),
        minor == null ? OptionalLong.empty() : OptionalLong.of(number(minor)),
        location);
  }

  private long majorStatus(Attribute kind) {
    if (kind.name().equals("major_status")) {
      return number(kind);
    }
    if (kind.value() != null) {
      throw new Rejection(kind.span(), "`" + kind.name() + "` takes no value");
    }
    return switch (kind.name()) {
      case "arithmetic_error" -> StatusCode.ARITHMETIC_ERROR.number();
      case "vector_error" -> StatusCode.VECTOR_OPERATION_ERROR.number();
      default -> StatusCode.OUT_OF_GAS.number();
    };
  }

  private ModuleId location(Attribute attribute) {
    if (attribute.value() instanceof Expr.Named named) {
      return scope.module(named.path()).id();
    }
    throw new Rejection(attribute.span(), "a location is a module, as in `location = Self`");
  }

  private @Nullable ConstantSymbol constant(Attribute attribute) {
    return attribute.value() instanceof Expr.Named named
            && scope.resolve(named.path(), "constant").member() instanceof ConstantSymbol constant
        ? constant
        : null;
  }

  private long number(Attribute attribute) {
    ConstantSymbol constant = constant(attribute);
    Value value =
        constant != null
            ? bodies.of(constant).orElse(null)
            : attribute.value() instanceof Expr.Numeral number
                ? new Value.Int(number.value())
                : null;
    if (value instanceof Value.Int integer && Type.Primitive.U64.holds(integer.value())) {
      return integer.value().longValue();
    }
    throw new Rejection(
        attribute.span(), "`" + attribute.name() + "` takes a `u64`, as a number or a constant");
  }
}
