package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.StatusCode;
import java.util.BitSet;

/** A local is used only while it holds a value, and a value without {@code drop} is never lost. */
final class LocalsSafety implements Dataflow.State<LocalsSafety> {
  private static final long STEP_COST = 15;
  private static final long RETURN_COST_PER_LOCAL = 30;
  private static final long JOIN_COST = 10;
  private static final long JOIN_COST_PER_LOCAL = 5;

  private final Body body;
  private final Meter meter;
  private final BitSet undroppable;

  /** The locals that hold a value on every path here, and those that do on some. */
  private final BitSet surely = new BitSet();

  private final BitSet possibly = new BitSet();

  private LocalsSafety(Body body, Meter meter, BitSet undroppable) {
    this.body = body;
    this.meter = meter;
    this.undroppable = undroppable;
  }

  static void check(Body body, FlowGraph graph, Meter meter) {
    BitSet undroppable = new BitSet();
    for (int local = 0; local < body.locals().size(); local++) {
      undroppable.set(local, !body.abilities(body.locals().get(local)).has(Ability.DROP));
    }
    LocalsSafety entry = new LocalsSafety(body, meter, undroppable);
    entry.surely.set(0, body.parameterCount());
    entry.possibly.set(0, body.parameterCount());
    Dataflow.run(body, graph, entry);
  }

  @Override
  public LocalsSafety copy() {
    LocalsSafety copy = new LocalsSafety(body, meter, undroppable);
    copy.surely.or(surely);
    copy.possibly.or(possibly);
    return copy;
  }

  @Override
  public void step(Instruction instruction) {
    meter.add(STEP_COST);
    int local = instruction.index();
    switch (instruction.opcode()) {
      case ST_LOC -> {
        requireDroppable(local, StatusCode.STLOC_UNSAFE_TO_DESTROY_ERROR);
        fill(local, true);
      }
      case MOVE_LOC -> {
        requireValue(local, StatusCode.MOVELOC_UNAVAILABLE_ERROR);
        fill(local, false);
      }
      case COPY_LOC -> requireValue(local, StatusCode.COPYLOC_UNAVAILABLE_ERROR);
      case MUT_BORROW_LOC, IMM_BORROW_LOC ->
          requireValue(local, StatusCode.BORROWLOC_UNAVAILABLE_ERROR);
      case RET -> {
        meter.add(RETURN_COST_PER_LOCAL * body.locals().size());
        undroppable.stream()
            .forEach(
                each -> requireDroppable(each, StatusCode.UNSAFE_RET_UNUSED_VALUES_WITHOUT_DROP));
      }
      default -> {}
    }
  }

  @Override
  public boolean absorb(LocalsSafety other) {
    meter.add(JOIN_COST + JOIN_COST_PER_LOCAL * body.locals().size());
    int uncertain = possibly.cardinality() - surely.cardinality();
    surely.and(other.surely);
    possibly.or(other.possibly);
    return possibly.cardinality() - surely.cardinality() != uncertain;
  }

  private void fill(int local, boolean holdsValue) {
    surely.set(local, holdsValue);
    possibly.set(local, holdsValue);
  }

  private void requireValue(int local, StatusCode status) {
    if (!surely.get(local)) {
      throw new VerificationException(status, "Local " + local + " may be unassigned or moved.")
          .aboutLocal(local);
    }
  }

  private void requireDroppable(int local, StatusCode status) {
    if (possibly.get(local) && undroppable.get(local)) {
      String type = TypeNames.of(body.unit(), body.locals().get(local));
      throw new VerificationException(
              status, "Local " + local + " may still hold a " + type + ", which lacks drop.")
          .aboutLocal(local);
    }
  }
}
