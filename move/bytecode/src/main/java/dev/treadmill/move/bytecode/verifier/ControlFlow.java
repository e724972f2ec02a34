package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.BytecodeVersion;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Control never runs off the end, each loop has one entry, and loops nest to a bounded depth. */
final class ControlFlow {
  private static final int MAX_LOOP_DEPTH = 5;
  private static final int MAX_BLOCKS = 1024;

  private ControlFlow() {}

  static FlowGraph check(Body body) {
    List<Instruction> code = body.code();
    if (code.isEmpty()) {
      throw new VerificationException(StatusCode.EMPTY_CODE_UNIT, "There is no code.");
    }
    if (!code.get(code.size() - 1).opcode().endsFlow()) {
      throw error(StatusCode.INVALID_FALL_THROUGH, code.size() - 1, "Control runs off the end.");
    }
    FlowGraph graph = new FlowGraph(code);
    if (body.unit().version() == BytecodeVersion.OLDEST) {
      checkContiguousLoops(code);
    } else {
      checkLoops(graph);
    }
    if (graph.blockCount() > MAX_BLOCKS && body.unit() instanceof CompiledModule) {
      throw error(
          StatusCode.TOO_MANY_BASIC_BLOCKS,
          0,
          "There are more than " + MAX_BLOCKS + " basic blocks.");
    }
    return graph;
  }

  /**
   * Walks backwards from the edges that return to each loop's head. If the head is the loop's only
   * entry, the walk stays among the blocks that come after it.
   */
  private static void checkLoops(FlowGraph graph) {
    int[] depth = new int[graph.blockCount()];
    for (int rank = graph.order().size() - 1; rank >= 0; rank--) {
      int head = graph.order().get(rank);
      Deque<Integer> pending = new ArrayDeque<>(graph.predecessors(head));
      pending.removeIf(block -> graph.rank(block) < graph.rank(head));
      Set<Integer> loop = new HashSet<>();
      while (!pending.isEmpty()) {
        int block = pending.pop();
        if (graph.rank(block) < rank) {
          throw secondEntry(graph.start(block));
        }
        if (loop.add(block) && block != head) {
          pending.addAll(graph.predecessors(block));
        }
      }
      for (int block : loop) {
        if (++depth[block] > MAX_LOOP_DEPTH) {
          throw tooDeep(graph.start(head));
        }
      }
    }
  }

  /** In version 5 a loop is a range of code, from its head to the last jump back there. */
  private static void checkContiguousLoops(List<Instruction> code) {
    int[] lastContinue = new int[code.size()];
    Arrays.fill(lastContinue, -1);
    for (int offset = 0; offset < code.size(); offset++) {
      if (FlowGraph.branches(code.get(offset)) && code.get(offset).index() <= offset) {
        lastContinue[code.get(offset).index()] = offset;
      }
    }
    // The head of the innermost loop around each offset, and around each head; -1 for none.
    int[] loopOf = new int[code.size()];
    int[] enclosing = new int[code.size()];
    int deepestAt = -1;
    Deque<Integer> open = new ArrayDeque<>(List.of(-1));
    for (int offset = 0; offset < code.size(); offset++) {
      enclosing[offset] = open.element();
      if (lastContinue[offset] >= 0) {
        open.push(offset);
        deepestAt = open.size() - 1 > MAX_LOOP_DEPTH ? offset : deepestAt;
      }
      int head = open.element();
      loopOf[offset] = head;
      if (FlowGraph.branches(code.get(offset)) && code.get(offset).index() <= offset) {
        if (code.get(offset).index() != head) {
          throw error(StatusCode.INVALID_LOOP_CONTINUE, offset, "A jump continues an outer loop.");
        }
        if (lastContinue[head] == offset) {
          open.pop();
        }
      }
    }
    for (int offset = 0; offset < code.size(); offset++) {
      int target = code.get(offset).index();
      if (FlowGraph.branches(code.get(offset)) && target > offset) {
        int end = loopOf[offset] < 0 ? code.size() : lastContinue[loopOf[offset]] + 1;
        if (target > end) {
          throw error(
              StatusCode.INVALID_LOOP_BREAK,
              offset,
              "A jump leaves its loop elsewhere than at the end.");
        }
        if (target < end && enclosing[target] != loopOf[offset]) {
          throw secondEntry(offset);
        }
      }
    }
    if (deepestAt >= 0) {
      throw tooDeep(deepestAt);
    }
  }

  private static VerificationException secondEntry(int offset) {
    return error(StatusCode.INVALID_LOOP_SPLIT, offset, "A jump enters a loop in the middle.");
  }

  private static VerificationException tooDeep(int offset) {
    return error(
        StatusCode.LOOP_MAX_DEPTH_REACHED,
        offset,
        "Loops nest more than " + MAX_LOOP_DEPTH + " deep.");
  }

  private static VerificationException error(StatusCode status, int offset, String detail) {
    return new VerificationException(status, detail).atOffset(offset);
  }
}
