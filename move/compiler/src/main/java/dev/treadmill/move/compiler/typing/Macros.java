package dev.treadmill.move.compiler.typing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.AbortCodes;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.source.Wording;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.NamePath;
import dev.treadmill.move.compiler.syntax.Operator;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Rewrites {@code assert!}, {@code assert_eq!} and {@code assert_ne!} as AIP-138 defines them. */
record Macros(Typer typer, Span span, Environment env) {
  private static final List<String> NAMES = List.of("assert", "assert_eq", "assert_ne");
  private static final int MAX_FORMATTED = 4;

  Typed expand(Expr.MacroCall call) {
    String name = call.path().toString();
    return switch (name) {
      case "assert" -> typer.infer(assertion(call.arguments()), env);
      case "assert_eq" -> comparison(name, Operator.EQ, call.arguments());
      case "assert_ne" -> comparison(name, Operator.NEQ, call.arguments());
      default ->
          throw new Rejection(
              call.path().span(),
              "there is no macro named `" + name + "`; the macros are " + Wording.quoted(NAMES));
    };
  }

  private Expr assertion(List<Expr> arguments) {
    if (arguments.isEmpty()) {
      throw new Rejection(
          span, "`assert!` takes a condition and, optionally, an abort code or a message");
    }
    List<Expr> reason = arguments.subList(1, arguments.size());
    if (reason.isEmpty()) {
      env.require(LanguageVersion.V2_0, "`assert!` without a code", span);
    }
    return unless(
        arguments.get(0),
        switch (reason.size()) {
          case 0 -> new Expr.Numeral(span, AbortCodes.asLiteral(AbortCodes.UNSPECIFIED), "u64");
          case 1 -> reason.get(0);
          default -> bytesOf(format(reason));
        });
  }

  /** The operands are evaluated once, into variables whose names no source can spell. */
  private Typed comparison(String macro, Operator operator, List<Expr> arguments) {
    if (arguments.size() < 2) {
      throw new Rejection(span, "`" + macro + "!` takes two values and, optionally, a message");
    }
    List<Expr> note = arguments.subList(2, arguments.size());
    Typed.Let left = let("$left", arguments.get(0));
    Typed.Let right = let("$right", arguments.get(1));
    String template =
        "assertion failed `left "
            + operator
            + " right`"
            + (note.isEmpty() ? "" : ": {}")
            + "\n  left: {}\n right: {}";
    List<Expr> message = new ArrayList<>(List.of(new Expr.ByteString(span, Bytes.utf8(template))));
    if (!note.isEmpty()) {
      message.add(note.size() == 1 ? call("string", "utf8", note) : format(note));
    }
    message.addAll(List.of(valueOf(left), valueOf(right)));
    Expr holds = new Expr.Binary(span, operator, referenceTo(left), referenceTo(right));
    Typed check =
        typer.infer(
            unless(holds, bytesOf(format(message))),
            env.with(left.pattern()).with(right.pattern()));
    return new Typed.Block(span, Type.Tuple.UNIT, List.of(left, right), check);
  }

  private Expr unless(Expr condition, Expr reason) {
    return new Expr.If(
        span, condition, new Expr.Tuple(span, List.of()), new Expr.Abort(span, reason));
  }

  /** A call that fills a template, which is the first of {@code parts}, with the others. */
  private Expr format(List<Expr> parts) {
    int count = parts.size() - 1;
    if (count > MAX_FORMATTED) {
      throw new Rejection(
          span, "a message formats up to " + MAX_FORMATTED + " values, not " + count);
    }
    if (parts.get(0) instanceof Expr.ByteString template) {
      checkTemplate(template, count);
    }
    if (env.scope().program().module(ModuleId.framework("string_utils")) == null) {
      throw new Rejection(
          span,
          "a formatted message needs `aptos_std::string_utils`: add AptosStdlib to the dependencies");
    }
    List<Expr> arguments = new ArrayList<>(parts);
    arguments.set(0, borrow(parts.get(0)));
    return call("string_utils", "format" + count, arguments);
  }

  /** A faulty template would abort in the formatter, and hide the assertion that failed. */
  private static void checkTemplate(Expr.ByteString template, int count) {
    String text = new String(template.value().unwrap(), UTF_8);
    int holes = text.replace("{{", "").split("\\{\\}", -1).length - 1;
    if (holes != count) {
      throw new Rejection(
          template.span(), "this has " + holes + " `{}`, for " + Wording.count(count, "value"));
    }
  }

  /** Networks of 2025 lack {@code string::into_bytes}, so the bytes are copied. */
  private Expr bytesOf(Expr string) {
    return new Expr.Deref(span, call("string", "bytes", List.of(borrow(string))));
  }

  private Expr call(String module, String function, List<Expr> arguments) {
    List<Name> names =
        Stream.of("0x1", module, function).map(text -> new Name(span, text)).toList();
    return new Expr.Call(span, new NamePath(span, true, names, null), List.copyOf(arguments));
  }

  private Typed.Let let(String name, Expr operand) {
    Span place = operand.span();
    Typed value = typer.infer(operand, env);
    return new Typed.Let(
        place,
        new TypedPattern.Bind(place, new Variable(new Name(place, name), value.type(), false)),
        value);
  }

  private static Expr valueOf(Typed.Let operand) {
    return isReference(operand) ? new Expr.Deref(operand.span(), read(operand)) : read(operand);
  }

  private static Expr referenceTo(Typed.Let operand) {
    return isReference(operand) ? read(operand) : borrow(read(operand));
  }

  private static boolean isReference(Typed.Let operand) {
    return requireNonNull(operand.value()).type().head() instanceof Type.Reference;
  }

  private static Expr read(Typed.Let operand) {
    return new Expr.Named(
        operand.span(), NamePath.of(operand.pattern().bindings().get(0).variable().name()));
  }

  private static Expr borrow(Expr operand) {
    return new Expr.Borrow(operand.span(), false, operand);
  }
}
