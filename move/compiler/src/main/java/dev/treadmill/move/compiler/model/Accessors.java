package dev.treadmill.move.compiler.model;

import dev.treadmill.move.bytecode.Accessor;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.NamePath;
import dev.treadmill.move.compiler.syntax.Pattern;
import dev.treadmill.move.compiler.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Declares the {@link Accessor}s of one variant, as if its module's author had written them. */
record Accessors(StructSymbol struct, int index) {
  static List<Decl.Function> of(StructSymbol struct) {
    List<Decl.Function> functions = new ArrayList<>();
    for (int index = 0; index < struct.declaration().variants().size(); index++) {
      Accessors variant = new Accessors(struct, index);
      functions.add(variant.pack());
      functions.add(variant.open(Accessor.UNPACK, type -> type));
      if (!variant.fields().isEmpty()) {
        functions.add(
            variant.open(
                Accessor.BORROW, type -> new TypeExpr.Reference(type.span(), false, type)));
        functions.add(
            variant.open(
                Accessor.BORROW_MUT, type -> new TypeExpr.Reference(type.span(), true, type)));
      }
      if (struct.isEnum()) {
        functions.add(variant.test());
      }
    }
    return functions;
  }

  private Decl.Function pack() {
    Expr value =
        variant().positional()
            ? new Expr.Call(span(), path(), perField(i -> read(variable(i))))
            : new Expr.Pack(
                span(),
                path(),
                perField(i -> new Expr.Field(fields().get(i).name(), read(variable(i)))),
                false);
    return function(
        Accessor.PACK,
        perField(i -> new Decl.Parameter(variable(i), false, typeOf(i))),
        ownType(),
        value);
  }

  /** Takes the value apart, where {@code held} says how the value and its fields are passed. */
  private Decl.Function open(Accessor accessor, UnaryOperator<TypeExpr> held) {
    List<Pattern> bindings = perField(i -> new Pattern.Bind(span(), variable(i), false));
    Pattern pattern =
        variant().positional()
            ? new Pattern.Positional(span(), path(), bindings)
            : new Pattern.Named(
                span(),
                path(),
                perField(i -> new Pattern.Field(fields().get(i).name(), bindings.get(i))),
                false);
    List<TypeExpr> types = perField(i -> held.apply(typeOf(i)));
    List<Expr> values = perField(i -> read(variable(i)));
    return function(
        accessor,
        List.of(new Decl.Parameter(name("value"), false, held.apply(ownType()))),
        types.size() == 1 ? types.get(0) : new TypeExpr.Tuple(span(), types),
        new Expr.Block(
            span(),
            List.of(),
            List.of(new Expr.Let(span(), pattern, null, read(name("value")))),
            values.size() == 1 ? values.get(0) : new Expr.Tuple(span(), values)));
  }

  private Decl.Function test() {
    return function(
        Accessor.IS,
        List.of(
            new Decl.Parameter(
                name("value"), false, new TypeExpr.Reference(span(), false, ownType()))),
        named(name("bool")),
        new Expr.Is(span(), read(name("value")), List.of(NamePath.of(variant().name()))));
  }

  private Decl.Function function(
      Accessor accessor, List<Decl.Parameter> parameters, TypeExpr result, Expr body) {
    return new Decl.Function(
        List.of(),
        struct.declaration().modifiers(),
        name(accessor.nameFor(struct.name().text(), index)),
        struct.typeParameters().stream()
            .map(each -> new Decl.TypeParameter(each.name(), false, each.constraints()))
            .toList(),
        parameters,
        result,
        List.of(),
        body);
  }

  private TypeExpr ownType() {
    List<TypeExpr> arguments =
        struct.typeParameters().stream().map(each -> named(each.name())).toList();
    return new TypeExpr.Named(
        span(), new NamePath(span(), false, List.of(struct.name()), arguments));
  }

  private TypeExpr typeOf(int field) {
    TypeExpr type = fields().get(field).type();
    return type instanceof TypeExpr.Function function && function.abilities().isEmpty()
        ? new TypeExpr.Function(
            type.span(), function.parameters(), function.result(), struct.abilitiesOfFields())
        : type;
  }

  private NamePath path() {
    return struct.isEnum()
        ? new NamePath(span(), false, List.of(name("Self"), struct.name(), variant().name()), null)
        : NamePath.of(struct.name());
  }

  private Decl.Variant variant() {
    return struct.declaration().variants().get(index);
  }

  private List<Decl.Field> fields() {
    return variant().fields();
  }

  private <T> List<T> perField(IntFunction<T> part) {
    return IntStream.range(0, fields().size()).mapToObj(part).toList();
  }

  private Span span() {
    return variant().name().span();
  }

  private Name name(String text) {
    return new Name(span(), text);
  }

  private Name variable(int field) {
    return name("field" + field);
  }

  private static Expr read(Name variable) {
    return new Expr.Named(variable.span(), NamePath.of(variable));
  }

  private static TypeExpr named(Name type) {
    return new TypeExpr.Named(type.span(), NamePath.of(type));
  }
}
