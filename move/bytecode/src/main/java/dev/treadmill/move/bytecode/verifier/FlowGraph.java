package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The basic blocks of a function whose last instruction does not fall through. */
final class FlowGraph {
  /** The offset at which each block starts, and last the length of the code. */
  private final int[] starts;

  private final Digraph edges;
  private final List<Integer> order;
  private final int[] ranks;

  FlowGraph(List<Instruction> code) {
    BitSet leaders = new BitSet();
    leaders.set(0);
    for (int offset = 0; offset < code.size(); offset++) {
      Instruction instruction = code.get(offset);
      if (branches(instruction)) {
        leaders.set(instruction.index());
      }
      if (branches(instruction) || instruction.opcode().endsFlow()) {
        leaders.set(offset + 1);
      }
    }
    starts = leaders.stream().toArray();
    edges = new Digraph(starts.length - 1);
    for (int block = 0; block < starts.length - 1; block++) {
      Instruction last = code.get(starts[block + 1] - 1);
      if (branches(last)) {
        edges.add(block, Arrays.binarySearch(starts, last.index()));
      }
      if (!last.opcode().endsFlow()) {
        edges.add(block, block + 1);
      }
    }
    order = edges.reversePostorder(0);
    ranks = new int[starts.length - 1];
    Arrays.fill(ranks, -1);
    for (int rank = 0; rank < order.size(); rank++) {
      ranks[order.get(rank)] = rank;
    }
  }

  static boolean branches(Instruction instruction) {
    return instruction.opcode().operand() == Opcode.Operand.OFFSET;
  }

  int blockCount() {
    return ranks.length;
  }

  int start(int block) {
    return starts[block];
  }

  int end(int block) {
    return starts[block + 1];
  }

  List<Integer> successors(int block) {
    return edges.successors(block);
  }

  /** The reachable blocks that lead to this one. */
  List<Integer> predecessors(int block) {
    return edges.predecessors(block).stream().filter(each -> ranks[each] >= 0).toList();
  }

  /** The reachable blocks in reverse postorder. */
  List<Integer> order() {
    return order;
  }

  /** A reachable block's position in {@link #order()}. */
  int rank(int block) {
    return ranks[block];
  }
}
