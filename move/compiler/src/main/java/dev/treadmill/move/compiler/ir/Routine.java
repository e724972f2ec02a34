package dev.treadmill.move.compiler.ir;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The code of a function or of a lambda. The passes rewrite its blocks in place.
 *
 * @param span its name, or the lambda
 * @param blocks the entry first, and all in the order in which they will be laid out
 * @param keepsVariables whether each variable is stored, in a slot of its own
 */
public record Routine(
    Callee callee,
    Span span,
    List<Local> parameters,
    List<Local> locals,
    List<Block> blocks,
    boolean keepsVariables) {
  public Routine keepingVariables() {
    return new Routine(callee, span, parameters, locals, blocks, true);
  }

  boolean keeps(Local local) {
    return keepsVariables && local.name() != null;
  }

  /**
   * Decides copies and moves, reports what breaks the rules of ownership, and tightens the code.
   */
  public void refine(Diagnostics diagnostics) {
    ControlFlow.simplify(this);
    FieldSplits.share(this);
    Lifetimes lifetimes = new Lifetimes(this);
    Transfers.decide(this, lifetimes);
    OwnershipCheck.run(this, diagnostics);
    // Only now, so that whether a program is valid never hangs on the value of a constant.
    if (ControlFlow.decideBranches(this)) {
      ControlFlow.simplify(this);
      lifetimes = new Lifetimes(this);
      Transfers.decide(this, lifetimes);
    }
    Transfers.releaseDead(this, lifetimes);
    Peephole.tighten(this);
  }

  /** The instructions other than constants, accesses to locals and exits. */
  public List<Op.Machine> machineOps() {
    List<Op.Machine> all = new ArrayList<>();
    for (Block block : blocks) {
      for (Op op : block.ops()) {
        if (op instanceof Op.Machine machine) {
          all.add(machine);
        }
      }
    }
    return all;
  }

  Map<Block, List<Block>> predecessors() {
    Map<Block, List<Block>> predecessors = new HashMap<>();
    for (Block block : blocks) {
      predecessors.put(block, new ArrayList<>());
    }
    for (Block block : blocks) {
      for (Block target : block.exit().targets()) {
        requireNonNull(predecessors.get(target)).add(block);
      }
    }
    return predecessors;
  }
}
