package dev.treadmill.move.compiler.check;

import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.syntax.Attribute;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads the attributes that make fuzz tests and invariants of a module's functions. */
public final class FuzzPlanner {
  private static final String FUZZ = "fuzz";
  private static final String SETUP = "fuzz_setup";
  private static final String ACTION = "fuzz_action";
  private static final String INVARIANT = "fuzz_invariant";
  static final List<String> ATTRIBUTES = List.of(FUZZ, SETUP, ACTION, INVARIANT);

  private static final Map<String, List<String>> SETTINGS =
      Map.of(FUZZ, List.of("runs"), INVARIANT, List.of("runs", "depth"));

  /** A function with one of the attributes. */
  private record Marked(
      Attribute attribute, FuzzPlan.Target target, OptionalInt runs, OptionalInt depth) {}

  private final ModuleSymbol module;
  private final Diagnostics diagnostics;
  private final List<Marked> marked = new ArrayList<>();

  private FuzzPlanner(ModuleSymbol module) {
    this.module = module;
    this.diagnostics = module.program().diagnostics();
  }

  /**
   * Reports the attributes that stand where they cannot. Unlike the rest, that shows in any build.
   */
  public static void checkPlaces(ModuleSymbol module) {
    Diagnostics diagnostics = module.program().diagnostics();
    List<Attribute> misplaced = new ArrayList<>(among(module.declaration().attributes()));
    for (Decl other : module.declarations(Decl.class)) {
      if (!(other instanceof Decl.Function)) {
        misplaced.addAll(among(other.attributes()));
      }
    }
    misplaced.forEach(
        attribute ->
            diagnostics.error(
                attribute.span(), "`" + attribute.name() + "` belongs on a function"));
    for (FunctionSymbol function : module.members(FunctionSymbol.class)) {
      List<Attribute> attributes = among(function.declaration().attributes());
      String fault = attributes.isEmpty() ? null : faultOf(function, attributes);
      if (fault != null) {
        diagnostics.error(
            attributes.get(0).span(), "a `" + attributes.get(0).name() + "` function " + fault);
      }
    }
  }

  public static List<UnitTest> plan(ModuleSymbol module) {
    return new FuzzPlanner(module).plan();
  }

  private static List<Attribute> among(List<Attribute> attributes) {
    return attributes.stream().filter(attribute -> ATTRIBUTES.contains(attribute.name())).toList();
  }

  private static @Nullable String faultOf(FunctionSymbol function, List<Attribute> attributes) {
    if (attributes.size() > 1) {
      return "cannot also be `" + attributes.get(1).name() + "`";
    }
    if (function.declaration().has("test") || !function.isOnlyForTests()) {
      return "must be `#[test_only]`, and not a `#[test]`";
    }
    if (function.isInline()
        || function.isNative()
        || function.module().isScript()
        || !function.typeParameters().isEmpty()) {
      return "must be a module's, and not inline, native or generic";
    }
    return function.signature().result().flatten().isEmpty()
        ? null
        : "cannot return a value; it fails by aborting, as with `assert!`";
  }

  private List<UnitTest> plan() {
    int errorsAtStart = diagnostics.errorCount();
    for (FunctionSymbol function : module.members(FunctionSymbol.class)) {
      for (Attribute attribute : among(function.declaration().attributes())) {
        diagnostics.attempt(() -> marked.add(read(function, attribute)));
      }
    }
    if (diagnostics.errorCount() > errorsAtStart) {
      return List.of();
    }
    checkCompany();
    Optional<FuzzPlan.Target> setup = all(SETUP).stream().findFirst().map(Marked::target);
    List<FuzzPlan.Target> actions = all(ACTION).stream().map(Marked::target).toList();
    List<UnitTest> tests = new ArrayList<>();
    all(FUZZ).forEach(test -> tests.add(test(test, setup, List.of())));
    all(INVARIANT).forEach(test -> tests.add(test(test, setup, actions)));
    return tests;
  }

  /** Checks that the module's marked functions make sense together. */
  private void checkCompany() {
    List<Marked> setups = all(SETUP);
    if (setups.size() > 1) {
      diagnostics.report(
          Diagnostic.error(
                  setups.get(1).attribute().span(),
                  "a module has one `fuzz_setup` function at most")
              .see(setups.get(0).attribute().span(), "this is the first"));
    }
    if (all(ACTION).isEmpty() && !all(INVARIANT).isEmpty()) {
      diagnostics.error(
          all(INVARIANT).get(0).attribute().span(),
          "an invariant needs a `fuzz_action` function in its module, to make sequences of");
    } else if (all(INVARIANT).isEmpty() && !all(ACTION).isEmpty()) {
      diagnostics.report(
          Diagnostic.warning(
              all(ACTION).get(0).attribute().span(),
              "no action is ever called, because the module has no `fuzz_invariant` function"));
    }
  }

  private List<Marked> all(String attribute) {
    return marked.stream().filter(each -> each.attribute().name().equals(attribute)).toList();
  }

  private static UnitTest test(
      Marked test, Optional<FuzzPlan.Target> setup, List<FuzzPlan.Target> actions) {
    return new UnitTest(
        test.target().function(),
        List.of(),
        Optional.empty(),
        Optional.of(new FuzzPlan(test.target(), setup, actions, test.runs(), test.depth())));
  }

  private Marked read(FunctionSymbol function, Attribute attribute) {
    if (attribute.value() != null) {
      throw new Rejection(
          attribute.span(),
          "`" + attribute.name() + "` takes no value; its arguments go in parentheses");
    }
    List<Decl.Parameter> parameters = function.declaration().parameters();
    List<String> names = parameters.stream().map(parameter -> parameter.name().text()).toList();
    for (Attribute argument : attribute.arguments()) {
      List<String> known =
          argument.value() instanceof Expr.AddressLiteral
              ? names
              : SETTINGS.getOrDefault(attribute.name(), List.of());
      if (!known.contains(argument.name())) {
        throw new Rejection(
            Diagnostic.error(
                    argument.span(),
                    "`"
                        + argument.name()
                        + "` is neither a setting of `"
                        + attribute.name()
                        + "` nor a parameter with an address, as in `admin = @0xa`")
                .suggest(argument.name(), known));
      }
    }
    List<Optional<Address>> given = new ArrayList<>();
    for (Decl.Parameter parameter : parameters) {
      given.add(
          addressOf(parameter, function.signature().parameters().get(given.size()), attribute));
    }
    return new Marked(
        attribute,
        new FuzzPlan.Target(new MemberId(module.id(), function.name().text()), List.copyOf(given)),
        setting(attribute, "runs"),
        setting(attribute, "depth"));
  }

  /** Empty if the parameter is to be generated. */
  private Optional<Address> addressOf(Decl.Parameter parameter, Type type, Attribute attribute) {
    String name = parameter.name().text();
    Attribute given = Attribute.find(attribute.arguments(), name);
    Expr.AddressLiteral literal =
        given != null && given.value() instanceof Expr.AddressLiteral address ? address : null;
    if (literal == null && (attribute.name().equals(FUZZ) || attribute.name().equals(ACTION))) {
      if (!ChainRules.isSigner(type) && !canGenerate(type)) {
        throw new Rejection(
            Diagnostic.error(parameter.type().span(), "a `" + type + "` cannot be generated")
                .hint(
                    "the fuzzer makes what an entry function can take; build anything else from that"));
      }
      return Optional.empty();
    }
    if (!ChainRules.isSigner(type) && type != Type.Primitive.ADDRESS) {
      throw new Rejection(
          parameter.type().span(),
          literal != null
              ? "`" + name + "` is given an address, but it is a `" + type + "`"
              : "a `"
                  + attribute.name()
                  + "` function takes signers and addresses, not `"
                  + type
                  + "`");
    }
    if (literal != null) {
      return Optional.of(module.program().address(literal.address()));
    }
    return Optional.of(name.endsWith("framework") ? Address.ONE : module.id().address());
  }

  /** An entry function may declare an option of anything, though nobody could pass one. */
  private static boolean canGenerate(Type type) {
    if (type == Type.Primitive.SIGNER || !ChainRules.isArgument(type)) {
      return false;
    }
    if (type instanceof Type.Struct struct) {
      return struct.symbol().module().isFramework("object")
          || struct.symbol().variants().stream()
              .flatMap(variant -> variant.fields().stream())
              .allMatch(field -> canGenerate(struct.typeOf(field)));
    }
    return type.parts().stream().allMatch(FuzzPlanner::canGenerate);
  }

  private static OptionalInt setting(Attribute attribute, String name) {
    Attribute setting = Attribute.find(attribute.arguments(), name);
    if (setting == null || setting.value() instanceof Expr.AddressLiteral) {
      return OptionalInt.empty();
    }
    if (setting.value() instanceof Expr.Numeral number
        && number.value().signum() > 0
        && number.value().bitLength() < Integer.SIZE) {
      return OptionalInt.of(number.value().intValue());
    }
    throw new Rejection(
        setting.span(), "`" + name + "` takes a number from 1 to " + Integer.MAX_VALUE);
  }
}
