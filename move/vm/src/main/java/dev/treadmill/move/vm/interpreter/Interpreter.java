package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.bytecode.AccessSpecifier;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.interpreter.CallStack.Entry;
import dev.treadmill.move.vm.interpreter.CallStack.Frame;
import dev.treadmill.move.vm.loader.CallSite;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.loader.TypeResolver;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.state.Change;
import dev.treadmill.move.vm.state.GlobalSlot;
import dev.treadmill.move.vm.translator.Op;
import dev.treadmill.move.vm.translator.Routine;
import dev.treadmill.move.vm.translator.Translator;
import dev.treadmill.move.vm.value.Arithmetic;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.move.vm.value.Fault;
import dev.treadmill.move.vm.value.Signer;
import dev.treadmill.move.vm.value.StructValue;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.VectorValue;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StatusException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one call from the host to its end. Move calls never nest on the Java stack. */
final class Interpreter {
  private final Session session;
  private final GasMeter gas;
  private final @Nullable Tracer tracer;
  private final Registers cells;
  private final GasSchedule prices;
  private final CallStack calls = new CallStack();
  private final boolean isSecondEdition;
  private final Set<CallSite> reached = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The native function that is running, which has no frame. */
  private @Nullable MoveFunction runningNative;

  Interpreter(Session session, @Nullable Tracer tracer) {
    this.session = session;
    this.gas = session.gas();
    this.tracer = tracer;
    this.prices = session.prices();
    this.cells = new Registers(gas, prices);
    this.isSecondEdition = session.metering.isAtLeast(Metering.SECOND);
  }

  List<Value> run(MoveFunction function, List<Value> arguments) {
    cells.receive(0, arguments, function.parameters());
    try {
      call(function, 0, Entry.DIRECT);
      for (Frame frame = calls.top(); frame != null; frame = calls.top()) {
        leave(frame, advance(frame));
      }
    } catch (StatusException e) {
      MoveFailure failure = failure(function, e);
      if (session.listener != null) {
        session.listener.failing(failure, () -> calls.inspect(cells));
      }
      throw failure;
    }
    return cells.export(0, function.results());
  }

  /** Runs the frame until control leaves it, and returns the op that does so. */
  private Op advance(Frame frame) {
    Op[] ops = frame.routine.ops;
    long[] words = cells.words;
    Object[] objects = cells.objects;
    int base = frame.base;
    int next = frame.next;
    try {
      while (true) {
        Op op = ops[next++];
        int t = base + op.target;
        int l = base + op.left;
        int r = base + op.right;
        switch (op.kind) {
          case LOAD_WORD -> words[t] = op.immediate;
          case LOAD_OBJECT -> objects[t] = op.detail;
          case ASSIGN_WORD -> words[t] = words[l];
          case ASSIGN -> cells.assign(t, l);
          case MOVE -> cells.move(t, l);
          case BORROW_WORD -> cells.borrowWord(t, l);
          case BORROW_OBJECT -> cells.refer(t, cells, l);
          case BORROW_FIELD -> cells.refer(t, cells.struct(l), (int) op.immediate);
          case READ_WORD -> words[t] = cells.readWord(l);
          case WRITE_WORD -> cells.writeWord(r, words[l]);
          case ADD -> words[t] = Arithmetic.add(words[l], words[r], op.immediate);
          case SUBTRACT -> words[t] = Arithmetic.subtract(words[l], words[r]);
          case MULTIPLY -> words[t] = Arithmetic.multiply(words[l], words[r], op.immediate);
          case DIVIDE -> words[t] = Arithmetic.divide(words[l], words[r]);
          case REMAINDER -> words[t] = Arithmetic.remainder(words[l], words[r]);
          case SHIFT_LEFT -> words[t] = Arithmetic.shiftLeft(words[l], words[r], op.immediate);
          case SHIFT_RIGHT -> words[t] = Arithmetic.shiftRight(words[l], words[r], op.immediate);
          case AND -> words[t] = words[l] & words[r];
          case OR -> words[t] = words[l] | words[r];
          case XOR -> words[t] = words[l] ^ words[r];
          case NOT -> words[t] = words[l] ^ 1;
          case LESS -> words[t] = bit(words[l] + op.immediate < words[r] + op.immediate);
          case LESS_OR_EQUAL -> words[t] = bit(words[l] + op.immediate <= words[r] + op.immediate);
          case EQUAL_WORDS -> words[t] = bit(words[l] == words[r]) ^ op.immediate;
          case VECTOR_LENGTH -> words[t] = cells.vector(l).size;
          case VECTOR_BORROW -> cells.borrowElement(t, l, words[r]);
          case VECTOR_PUSH -> cells.push(l, r);
          case JUMP -> next = branch(op, true);
          case JUMP_IF -> next = branch(op, words[l] != 0);
          case JUMP_IF_LESS -> next = branch(op, words[l] + op.immediate < words[r] + op.immediate);
          case JUMP_IF_EQUAL -> next = branch(op, words[l] == words[r]);
          case CALL, CALL_CLOSURE, RETURN, ABORT -> {
            return op;
          }
          default -> step(frame, op, next, t, l, r);
        }
      }
    } finally {
      frame.next = next;
    }
  }

  /** The ops that allocate or walk a value. Keeping them apart keeps the main loop small. */
  private void step(Frame frame, Op op, int next, int t, int l, int r) {
    long[] words = cells.words;
    switch (op.kind) {
      case LOAD_VECTOR -> cells.loadVector(t, (VectorValue) op.detail);
      case COPY -> cells.copy(t, cells.objects[l]);
      case DROP -> cells.drop(l);
      case BORROW_VARIANT_FIELD -> cells.borrowVariantField(op, t, l);
      case TEST_VARIANT -> words[t] = bit(cells.struct(l).variant == op.immediate);
      case READ_OBJECT -> cells.copy(t, cells.referent(l));
      case WRITE_OBJECT -> cells.writeObject(r, cells.objects[l]);
      case EQUAL -> words[t] = bit(cells.equal(op.type, l, r)) ^ op.immediate;
      case SIGNED ->
          words[t] = Arithmetic.signed((Opcode) op.detail, words[l], words[r], op.type.kind());
      case WIDE -> cells.computeWide(op, t, l, r);
      case COMPARE_WIDE -> words[t] = bit(cells.wide(l).compareTo(cells.wide(r)) < op.immediate);
      case CAST -> cells.cast(op, t, l);
      case PACK -> cells.pack(op, t, l);
      case UNPACK -> {
        boolean paysForTag = isSecondEdition && op.immediate != StructValue.NO_VARIANT;
        gas.charge(paysForTag ? prices.perField : 0);
        cells.unpack(op, l);
      }
      case PACK_CLOSURE -> cells.packClosure(callee(op), op.immediate, t, l);
      case VECTOR_PACK -> cells.packVector(op.type, t, l, op.right);
      case VECTOR_UNPACK -> cells.unpackVector(l, op.right);
      case VECTOR_POP -> cells.pop(t, l);
      case VECTOR_SWAP -> cells.changing(l).swap(words[r], words[t]);
      case EXISTS -> words[t] = bit(resource(frame, op, l).exists());
      case BORROW_GLOBAL -> cells.refer(t, resource(frame, op, l).borrow());
      case BORROW_GLOBAL_MUTABLY -> cells.refer(t, resource(frame, op, l).borrowMutably());
      case MOVE_FROM -> cells.set(t, resource(frame, op, l).moveOut());
      case MOVE_TO -> resource(frame, op, l).moveIn(Value.ofObject(cells.objects[r]));
      case REFUSE_TYPE -> op.type.checkLimits();
      case PROBE -> probe(frame, op, next);
      default -> throw new IllegalStateException(op.kind + " belongs to the main loop.");
    }
  }

  private void probe(Frame frame, Op op, int next) {
    ProbeListener listener = session.listener;
    if (listener != null) {
      frame.next = next;
      listener.reached((int) op.immediate, () -> calls.inspect(cells));
    }
  }

  private int branch(Op op, boolean taken) {
    gas.charge(op.gas);
    return taken ? op.jump : op.otherwise;
  }

  private void leave(Frame frame, Op op) {
    gas.charge(op.gas + (op.kind == Op.Kind.CALL ? typeArgumentGas((CallSite) op.detail) : 0));
    int first = frame.base + op.left;
    switch (op.kind) {
      case CALL -> call(callee(op), first, Entry.DIRECT);
      case CALL_CLOSURE ->
          callClosure((Closure) cells.objects[frame.base + op.right], op.type, first);
      case RETURN -> returnFrom(frame, first, op.right);
      default ->
          throw op.detail instanceof MoveType bytes
              ? Fault.abort(
                  cells.words[first], cells.export(first, List.of(bytes)).get(0).asBytes())
              : Fault.abort(cells.words[first]);
    }
  }

  /** Aptos builds a call's type arguments when it first gets there, and keeps them for the run. */
  private long typeArgumentGas(CallSite site) {
    boolean due = site.typeNodes() != 0 && (!isSecondEdition || reached.add(site));
    return due ? prices.perTypeNode * site.typeNodes() : 0;
  }

  private MoveFunction callee(Op op) {
    return ((CallSite) op.detail).callee(session.linkage, session.modules);
  }

  /** Enters a function whose arguments lie in the cells from {@code base} on. */
  private void call(MoveFunction function, int base, Entry entry) {
    session.use(function.unit);
    if (tracer != null) {
      tracer.entered(function, cells.export(base, function.parameters()), gas.used());
    }
    if (function.isNative()) {
      callNative(function, base);
      return;
    }
    Routine routine = routine(function);
    boolean byInstruction = calls.top() != null && entry != Entry.DISPATCH;
    gas.charge(routine.frameGas + (byInstruction ? prices.perCallSlot * routine.localCount : 0));
    Frame frame = calls.push(function, routine, base, entry);
    if (function.accessSpecifiers != null) {
      restrict(frame, function.accessSpecifiers);
    }
    // One more, so that even an empty frame has the cell that unused operands point at.
    cells.reserve(base + routine.localCount + routine.operandCount + 1);
    for (int local : routine.owningLocals) {
      if (local >= routine.parameterCount) {
        cells.objects[base + local] = null;
      }
    }
  }

  private Routine routine(MoveFunction function) {
    if (function.executable instanceof Routine known) {
      return known;
    }
    // Gas depends on which call sites a run has reached, so a routine must never be replaced.
    synchronized (function) {
      Routine routine =
          function.executable instanceof Routine known
              ? known
              : Translator.translate(
                  function, session.linkage, session.modules, prices, session.probes);
      function.executable = routine;
      return routine;
    }
  }

  private NativeFunction implementation(MoveFunction function) {
    if (function.executable instanceof NativeFunction known) {
      return known;
    }
    NativeFunction found = session.natives.find(function.unit.id, function.name());
    function.executable = found;
    return found;
  }

  private void restrict(Frame frame, List<AccessSpecifier> specifiers) {
    MoveFunction function = frame.function;
    TypeResolver types =
        new TypeResolver(session.linkage, session.modules, function.unit, List.of());
    frame.access =
        new AccessScope(
            frame.access,
            function,
            specifiers,
            cells.export(frame.base, function.parameters()),
            types);
  }

  private void callClosure(Closure closure, MoveType type, int base) {
    MoveFunction function = session.resolve(closure);
    function.checkCallableAs(type, closure.mask());
    gas.charge(prices.perCallSlot * function.parameters().size());
    cells.spread(closure, base, function.parameters().size());
    call(function, base, Entry.CLOSURE);
  }

  private void returnFrom(Frame frame, int firstResult, int resultCount) {
    for (int local : frame.routine.owningLocals) {
      cells.drop(frame.base + local);
    }
    for (int i = 0; i < resultCount; i++) {
      cells.assign(frame.base + i, firstResult + i);
    }
    calls.pop(frame);
    traceReturn(frame.function, frame.base);
  }

  private void callNative(MoveFunction function, int base) {
    runningNative = function;
    NativeCall context = new NativeCall(session, calls, function);
    List<Value> arguments = cells.export(base, function.parameters());
    gas.releaseMemory(keepsArguments(function) ? 0 : heapSize(arguments));
    List<Value> results = implementation(function).call(context, new Arguments(arguments));
    MoveFunction target = context.dispatchTarget();
    if (target != null) {
      if (tracer != null) {
        tracer.returned(function, List.of(), gas.used());
      }
      // A failure to enter the target is still the native's.
      call(target, base, Entry.DISPATCH);
      runningNative = null;
      return;
    }
    runningNative = null;
    if (results.size() != function.results().size()) {
      throw new IllegalStateException(function + " returned " + results.size() + " values.");
    }
    gas.useMemory(heapSize(results));
    cells.receive(base, results, function.results());
    traceReturn(function, base);
  }

  /** Tables and events hold on to what they are given, so it stays counted as memory. */
  private static boolean keepsArguments(MoveFunction function) {
    String module = function.unit.id.name();
    return module.equals("table") || module.equals("event");
  }

  private static long heapSize(List<Value> values) {
    long size = 0;
    for (int i = 0; i < values.size(); i++) {
      size += values.get(i).heapSize();
    }
    return size;
  }

  private void traceReturn(MoveFunction function, int base) {
    if (tracer != null) {
      tracer.returned(function, cells.export(base, function.results()), gas.used());
    }
  }

  private GlobalSlot resource(Frame frame, Op op, int owner) {
    calls.checkResourceAccess(frame, op.type);
    Address address =
        op.kind == Op.Kind.MOVE_TO
            ? ((Signer) cells.referent(owner)).account()
            : (Address) cells.objects[owner];
    if (frame.access != null) {
      frame.access.check(
          op.type, address, op.kind != Op.Kind.EXISTS && op.kind != Op.Kind.BORROW_GLOBAL);
    }
    if (tracer != null && op.kind != Op.Kind.EXISTS && op.kind != Op.Kind.BORROW_GLOBAL) {
      tracer.writes(
          address,
          op.type,
          switch (op.kind) {
            case MOVE_TO -> Change.Kind.CREATED;
            case MOVE_FROM -> Change.Kind.DELETED;
            default -> Change.Kind.MODIFIED;
          });
    }
    return session.resource(address, op.type);
  }

  /** Locates a failure, and charges for the code that ran since the last charge. */
  private MoveFailure failure(MoveFunction outermost, StatusException cause) {
    List<MoveFailure.Location> stack = calls.locations();
    if (runningNative != null) {
      stack.add(0, MoveFailure.Location.in(runningNative, 0));
    } else if (stack.isEmpty()) {
      stack.add(MoveFailure.Location.in(outermost, 0));
    }
    Frame frame = calls.top();
    if (frame != null && !frame.current().kind.chargesGas()) {
      try {
        gas.charge(frame.current().gas);
      } catch (StatusException exhausted) {
        return new MoveFailure(exhausted, stack);
      }
    }
    return new MoveFailure(cause, stack);
  }

  private static long bit(boolean value) {
    return value ? 1 : 0;
  }
}
