package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.Instruction;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Runs a forward analysis over a function's reachable blocks until its states settle. */
final class Dataflow {
  /** What an analysis knows at one point in the code. */
  interface State<S> {
    S copy();

    /** Moves past one instruction, or throws if the instruction is unsafe in this state. */
    void step(Instruction instruction);

    /** Makes the state at the end of a block comparable with others. */
    default void endBlock() {}

    /** Widens this state to cover {@code other} too, and tells whether that changed it. */
    boolean absorb(S other);
  }

  private Dataflow() {}

  static <S extends State<S>> void run(Body body, FlowGraph graph, S atEntry) {
    Map<Integer, S> atStart = new HashMap<>(Map.of(0, atEntry));
    // By rank, so that a loop settles before the code after it is looked at.
    BitSet pending = new BitSet();
    pending.set(0);
    for (int rank = 0; rank >= 0; rank = pending.nextSetBit(0)) {
      pending.clear(rank);
      int block = graph.order().get(rank);
      S state = Objects.requireNonNull(atStart.get(block)).copy();
      body.walk(graph.start(block), graph.end(block), state::step);
      state.endBlock();
      for (int successor : graph.successors(block)) {
        S known = atStart.get(successor);
        if (known == null) {
          atStart.put(successor, state.copy());
        }
        if (known == null || known.absorb(state)) {
          pending.set(graph.rank(successor));
        }
      }
    }
  }
}
