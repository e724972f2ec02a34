package dev.treadmill.move.bytecode.verifier;

import static dev.treadmill.move.bytecode.verifier.BorrowGraph.ANY_STEP;
import static dev.treadmill.move.bytecode.verifier.BorrowGraph.FRAME;
import static dev.treadmill.move.bytecode.verifier.BorrowGraph.isMutable;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** No reference dangles, and a value is changed only through the one reference that can see it. */
final class ReferenceSafety implements Dataflow.State<ReferenceSafety> {
  /** Stands where a local or an operand holds no reference. */
  private static final int VALUE = -2;

  private static final long STEP_COST = 10;
  private static final long STEP_COST_PER_LOCAL = 20;
  private static final long JOIN_COST = 100;
  private static final long JOIN_COST_PER_LOCAL = 10;
  private static final long COST_PER_GRAPH_ITEM = 50;
  private static final long COST_PER_ACQUIRED = 100;
  private static final long FIRST_RESULT_LOAN_COST = 100;

  private final Body body;
  private final CompiledUnit unit;
  private final Meter meter;
  private final int[] locals;
  private final BorrowGraph graph;
  private final Deque<Integer> stack = new ArrayDeque<>();

  /** Between blocks a reference is numbered after its local; new ones are numbered from here. */
  private int nextNumber;

  private ReferenceSafety(Body body, Meter meter, int[] locals, BorrowGraph graph) {
    this.body = body;
    this.unit = body.unit();
    this.meter = meter;
    this.locals = locals;
    this.graph = graph;
    this.nextNumber = locals.length;
  }

  static void check(Body body, FlowGraph flow, Meter meter) {
    int[] locals = new int[body.locals().size()];
    Arrays.fill(locals, VALUE);
    for (int i = 0; i < body.parameterCount(); i++) {
      if (body.locals().get(i) instanceof SignatureToken.Reference type) {
        locals[i] = reference(i, type.mutable());
      }
    }
    Dataflow.run(body, flow, new ReferenceSafety(body, meter, locals, new BorrowGraph(meter)));
  }

  @Override
  public ReferenceSafety copy() {
    return new ReferenceSafety(body, meter, locals.clone(), graph.copy());
  }

  @Override
  public void endBlock() {
    Map<Integer, Integer> names = new HashMap<>();
    for (int i = 0; i < locals.length; i++) {
      if (locals[i] != VALUE) {
        int name = reference(i, isMutable(locals[i]));
        names.put(locals[i], name);
        locals[i] = name;
      }
    }
    graph.rename(names);
  }

  /** A reference that only one side has can no longer be used, so it ends here. */
  @Override
  public boolean absorb(ReferenceSafety other) {
    meter.add(JOIN_COST + JOIN_COST_PER_LOCAL * locals.length + COST_PER_GRAPH_ITEM * graphSize());
    BorrowGraph theirs = other.graph.copy();
    boolean changed = false;
    for (int i = 0; i < locals.length; i++) {
      if (locals[i] == VALUE && other.locals[i] != VALUE) {
        theirs.release(other.locals[i]);
      } else if (locals[i] != other.locals[i]) {
        graph.release(locals[i]);
        locals[i] = VALUE;
        changed = true;
      }
    }
    return graph.absorb(theirs) || changed;
  }

  @Override
  public void step(Instruction instruction) {
    meter.add(STEP_COST + STEP_COST_PER_LOCAL * locals.length + COST_PER_GRAPH_ITEM * graphSize());
    Opcode opcode = instruction.opcode().plain();
    int index = unit.member(instruction);
    switch (opcode) {
      case COPY_LOC -> copyLocal(index);
      case MOVE_LOC ->
          stack.push(replaceLocal(index, VALUE, StatusCode.MOVELOC_EXISTS_BORROW_ERROR));
      case ST_LOC ->
          release(replaceLocal(index, stack.pop(), StatusCode.STLOC_UNSAFE_TO_DESTROY_ERROR));
      case MUT_BORROW_LOC, IMM_BORROW_LOC -> borrowLocal(index, opcode == Opcode.MUT_BORROW_LOC);
      case MUT_BORROW_FIELD, IMM_BORROW_FIELD ->
          borrowField(
              unit.definitions().fieldHandles().get(index).field(),
              opcode == Opcode.MUT_BORROW_FIELD);
      case MUT_BORROW_VARIANT_FIELD, IMM_BORROW_VARIANT_FIELD ->
          borrowField(
              unit.definitions().variantFieldHandles().get(index).field(),
              opcode == Opcode.MUT_BORROW_VARIANT_FIELD);
      case MUT_BORROW_GLOBAL, IMM_BORROW_GLOBAL ->
          borrowGlobal(index, opcode == Opcode.MUT_BORROW_GLOBAL);
      case VEC_MUT_BORROW, VEC_IMM_BORROW -> borrowElement(opcode == Opcode.VEC_MUT_BORROW);
      case FREEZE_REF -> freeze();
      case CALL -> callFunction(index);
      case CALL_CLOSURE -> {
        var type = (SignatureToken.FunctionType) body.operandType(instruction);
        call(pop(type.parameters().size() + 1), type.results());
      }
      case RET -> leave(pop(body.results().size()));
      default -> consume(instruction);
    }
  }

  /** An instruction that ends the references it takes, and leaves only values. */
  private void consume(Instruction instruction) {
    StackEffect effect = StackEffect.of(body, instruction);
    List<Integer> references = pop(effect.pops());
    for (int reference : references) {
      switch (instruction.opcode().plain()) {
        case READ_REF, EQ, NEQ, TEST_VARIANT ->
            requireReadable(reference, ANY_STEP, StatusCode.READREF_EXISTS_MUTABLE_BORROW_ERROR);
        case WRITE_REF -> requireWritable(reference, StatusCode.WRITEREF_EXISTS_BORROW_ERROR);
        case VEC_PUSH_BACK, VEC_POP_BACK, VEC_SWAP ->
            requireWritable(reference, StatusCode.VEC_UPDATE_EXISTS_MUTABLE_BORROW_ERROR);
        default -> {}
      }
    }
    if (instruction.opcode().plain() == Opcode.MOVE_FROM) {
      requireResourceFree(unit.member(instruction), true);
    }
    references.forEach(graph::release);
    for (int i = 0; i < effect.pushes(); i++) {
      stack.push(VALUE);
    }
  }

  private void copyLocal(int local) {
    if (locals[local] != VALUE) {
      graph.lendExactly(locals[local], List.of(), pushReference(isMutable(locals[local])));
    } else if (graph.isLentMutably(FRAME, local)) {
      throw borrowed(local, StatusCode.COPYLOC_EXISTS_BORROW_ERROR);
    } else {
      stack.push(VALUE);
    }
  }

  private int replaceLocal(int local, int content, StatusCode ifBorrowed) {
    int old = locals[local];
    if (old == VALUE && graph.isLent(FRAME, local)) {
      throw borrowed(local, ifBorrowed);
    }
    locals[local] = content;
    return old;
  }

  /** A mutable borrow may go over earlier ones; it cannot write until they have ended. */
  private void borrowLocal(int local, boolean mutable) {
    if (mutable ? graph.isLentWhole(FRAME) : graph.isLentMutably(FRAME, local)) {
      throw borrowed(local, StatusCode.BORROWLOC_EXISTS_BORROW_ERROR);
    }
    graph.lendExactly(FRAME, List.of(local), pushReference(mutable));
  }

  private void borrowField(int field, boolean mutable) {
    int owner = stack.pop();
    StatusCode status = StatusCode.BORROWFIELD_EXISTS_MUTABLE_BORROW_ERROR;
    if (!mutable) {
      requireReadable(owner, field, status);
    } else if (graph.isLentWhole(owner)) {
      throw new VerificationException(status, "The struct is still borrowed as a whole.");
    }
    graph.lendExactly(owner, List.of(field), pushReference(mutable));
    graph.release(owner);
  }

  private void borrowGlobal(int resource, boolean mutable) {
    stack.pop();
    requireResourceFree(resource, mutable);
    graph.lendWithin(FRAME, List.of(resourceStep(resource)), pushReference(mutable));
  }

  private void borrowElement(boolean mutable) {
    int vector = pop(2).get(0);
    StatusCode status = StatusCode.VEC_BORROW_ELEMENT_EXISTS_MUTABLE_BORROW_ERROR;
    if (mutable) {
      requireWritable(vector, status);
    } else {
      requireReadable(vector, ANY_STEP, status);
    }
    graph.lendWithin(vector, List.of(), pushReference(mutable));
    graph.release(vector);
  }

  private void freeze() {
    int reference = stack.pop();
    requireReadable(reference, ANY_STEP, StatusCode.FREEZEREF_EXISTS_MUTABLE_BORROW_ERROR);
    graph.lendExactly(reference, List.of(), pushReference(false));
    graph.release(reference);
  }

  private void callFunction(int handleIndex) {
    for (int resource : body.acquiredBy(handleIndex)) {
      meter.add(COST_PER_ACQUIRED);
      requireResourceFree(resource, true);
    }
    FunctionHandle handle = unit.functionHandle(handleIndex);
    call(pop(unit.signature(handle.parameters()).size()), unit.signature(handle.results()));
  }

  /** A returned reference may come from any argument that is mutable enough. */
  private void call(List<Integer> arguments, List<SignatureToken> results) {
    requireMutablesWritable(arguments, StatusCode.CALL_BORROWED_MUTABLE_REFERENCE_ERROR);
    long cost = FIRST_RESULT_LOAN_COST;
    for (SignatureToken result : results) {
      if (!(result instanceof SignatureToken.Reference type)) {
        stack.push(VALUE);
        continue;
      }
      int returned = pushReference(type.mutable());
      for (int argument : arguments) {
        meter.add(cost);
        cost += cost / 2;
        if (isMutable(argument) || !type.mutable()) {
          graph.lendWithin(argument, List.of(), returned);
        }
      }
    }
    arguments.forEach(graph::release);
  }

  private void leave(List<Integer> results) {
    for (int i = 0; i < locals.length; i++) {
      release(locals[i]);
      locals[i] = VALUE;
    }
    if (graph.isLent(FRAME, ANY_STEP)) {
      StatusCode status = StatusCode.UNSAFE_RET_LOCAL_OR_RESOURCE_STILL_BORROWED;
      OptionalInt local =
          IntStream.range(0, locals.length).filter(i -> graph.isLent(FRAME, i)).findFirst();
      throw local.isPresent()
          ? borrowed(local.getAsInt(), status)
          : new VerificationException(status, "A reference into global storage is returned.");
    }
    requireMutablesWritable(results, StatusCode.RET_BORROWED_MUTABLE_REFERENCE_ERROR);
  }

  private void requireReadable(int reference, int field, StatusCode status) {
    if (isMutable(reference) && graph.isLentMutably(reference, field)) {
      throw new VerificationException(status, "The value is still borrowed mutably.");
    }
  }

  private void requireWritable(int reference, StatusCode status) {
    if (graph.isLent(reference, ANY_STEP)) {
      throw new VerificationException(status, "The value is still borrowed.");
    }
  }

  private void requireMutablesWritable(List<Integer> references, StatusCode status) {
    for (int reference : references) {
      if (isMutable(reference)) {
        requireWritable(reference, status);
      }
    }
  }

  private void requireResourceFree(int resource, boolean exclusive) {
    int step = resourceStep(resource);
    if (exclusive ? graph.isLent(FRAME, step) : graph.isLentMutably(FRAME, step)) {
      SignatureToken type =
          new SignatureToken.Struct(unit.definitions().structs().get(resource).handle(), List.of());
      throw new VerificationException(
          StatusCode.GLOBAL_REFERENCE_ERROR,
          "The resource " + TypeNames.of(unit, type) + " is still borrowed.");
    }
  }

  /** Pops operands, and returns the references among them. */
  private List<Integer> pop(int count) {
    List<Integer> references = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int operand = stack.pop();
      if (operand != VALUE) {
        references.add(operand);
      }
    }
    return references;
  }

  private int pushReference(boolean mutable) {
    stack.push(reference(nextNumber++, mutable));
    return stack.element();
  }

  private void release(int content) {
    if (content != VALUE) {
      graph.release(content);
    }
  }

  /** The frame, the live references and the loans. */
  private long graphSize() {
    long size = 1L + graph.size();
    for (int content : locals) {
      size += content == VALUE ? 0 : 1;
    }
    for (int operand : stack) {
      size += operand == VALUE ? 0 : 1;
    }
    return size;
  }

  /** Locals are the frame's steps from zero up, and resources those below. */
  private static int resourceStep(int resource) {
    return -1 - resource;
  }

  private static int reference(int number, boolean mutable) {
    return 2 * number + (mutable ? 1 : 0);
  }

  private static VerificationException borrowed(int local, StatusCode status) {
    return new VerificationException(status, "Local " + local + " is still borrowed.")
        .aboutLocal(local);
  }
}
