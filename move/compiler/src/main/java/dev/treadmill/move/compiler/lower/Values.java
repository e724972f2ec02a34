package dev.treadmill.move.compiler.lower;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lowers an expression to code that pushes its values, handing each kind to the class for it. */
final class Values {
  private final Lowering lowering;
  private final Emitter emitter;
  private final Structs structs;
  private final Places places;
  private final Control control;
  private final Calls calls;
  private final Closures closures;
  private final Operators operators;
  private final Patterns patterns;

  Values(Lowering lowering, Emitter emitter) {
    this.lowering = lowering;
    this.emitter = emitter;
    this.structs = new Structs(lowering, emitter);
    this.operators = new Operators(lowering, emitter, this);
    this.places = new Places(lowering, emitter, this, structs, operators);
    this.patterns = new Patterns(emitter, structs, places);
    this.control = new Control(emitter, this, patterns, structs);
    this.calls = new Calls(lowering, emitter, this, patterns, structs);
    this.closures = new Closures(lowering, emitter, this, structs);
  }

  Places places() {
    return places;
  }

  Patterns patterns() {
    return patterns;
  }

  Closures closures() {
    return closures;
  }

  void push(Typed node, Frame frame) {
    Typed expr = node.actual();
    Span span = frame.spanOf(expr);
    if (expr instanceof Typed.Local local) {
      places.read(local, frame);
    } else if (expr instanceof Typed.Literal literal) {
      emitter.constant(span, frame.typeOf(literal), literal.value());
    } else if (expr instanceof Typed.Constant constant) {
      emitter.constant(span, constant.type(), lowering.value(constant.symbol()));
    } else if (expr instanceof Typed.Tuple tuple) {
      pushAll(tuple.children(), frame);
    } else if (expr instanceof Typed.Vector vector) {
      vector(vector, frame);
    } else if (expr instanceof Typed.Pack pack) {
      pack(pack, frame);
    } else if (expr instanceof Typed.Call call) {
      calls.call(call, frame);
    } else if (expr instanceof Typed.StorageCall call) {
      calls.storage(call, frame);
    } else if (expr instanceof Typed.Invoke invoke) {
      calls.invoke(invoke, frame);
    } else if (expr instanceof Typed.Lambda lambda) {
      closures.push(lambda, frame);
    } else if (expr instanceof Typed.Borrow borrow) {
      places.borrow(borrow, frame);
    } else if (expr instanceof Typed.Update update) {
      places.update(update, frame);
    } else if (Places.isPlace(expr)) {
      places.readThroughReference(expr, frame);
    } else if (expr instanceof Typed.Freeze freeze) {
      freeze(freeze, frame);
    } else if (expr instanceof Typed.Binary binary && !binary.operator().isLogical()) {
      operators.binary(binary, frame);
    } else if (Operators.isUnary(expr)) {
      operators.unary((Typed.Unary) expr, frame);
    } else if (expr instanceof Typed.Let let) {
      let(let, frame);
    } else if (expr instanceof Typed.Assign assign) {
      assign(assign, frame);
    } else {
      control.lower(expr, frame);
    }
  }

  /** Pushes the values of several expressions, evaluated from left to right. */
  void pushAll(List<Typed> expressions, Frame frame) {
    Emitter.Operands operands = emitter.operands();
    for (Typed expr : expressions) {
      push(expr, frame);
      operands.pushed(frame.spanOf(expr), frame.typeOf(expr));
    }
    operands.gather();
  }

  private void vector(Typed.Vector vector, Frame frame) {
    Span span = frame.spanOf(vector);
    Type.Vector type = (Type.Vector) frame.typeOf(vector);
    int length = vector.children().size();
    pushAll(vector.children(), frame);
    if (!Value.canHave(type) || !emitter.fold(span, length, type, Value.Vector::new)) {
      emitter.emit(
          span, Opcode.VEC_PACK, new Operand.Signature(type.element(), length), length, type);
    }
  }

  private void pack(Typed.Pack pack, Frame frame) {
    Span span = frame.spanOf(pack);
    List<Integer> positions = pack.positions();
    // The fields that are written in their declared order from the start can stay on the stack.
    int inOrder = 0;
    while (inOrder < positions.size() && positions.get(inOrder) == inOrder) {
      inOrder++;
    }
    pushAll(pack.children(), frame);
    Map<Integer, Local> displaced = new TreeMap<>();
    for (int i = positions.size() - 1; i >= inOrder; i--) {
      Typed field = pack.children().get(i);
      displaced.put(positions.get(i), emitter.keep(frame.spanOf(field), frame.typeOf(field)));
    }
    emitter.use(span, List.copyOf(displaced.values()));
    structs.pack(span, frame.type(pack.type()), pack.variant());
  }

  private void freeze(Typed.Freeze freeze, Frame frame) {
    Span span = frame.spanOf(freeze);
    Type actual = frame.typeOf(freeze.operand());
    Type wanted = frame.typeOf(freeze);
    push(freeze.operand(), frame);
    if (!(wanted instanceof Type.Tuple tuple)) {
      emitter.weaken(span, actual, wanted);
      return;
    }
    List<Local> temporaries = emitter.temporaries(actual, span);
    emitter.store(span, temporaries);
    for (int i = 0; i < temporaries.size(); i++) {
      emitter.use(span, temporaries.get(i));
      emitter.weaken(span, temporaries.get(i).type(), tuple.elements().get(i));
    }
  }

  private void let(Typed.Let let, Frame frame) {
    if (let.value() != null) {
      push(let.value(), frame);
      patterns.declareAndBind(let.pattern(), frame.typeOf(let.value()), frame);
    } else {
      patterns.declare(let.pattern(), frame);
    }
  }

  private void assign(Typed.Assign assign, Frame frame) {
    push(assign.operand(), frame);
    patterns.bind(assign.pattern(), frame.typeOf(assign.operand()), frame);
  }
}
