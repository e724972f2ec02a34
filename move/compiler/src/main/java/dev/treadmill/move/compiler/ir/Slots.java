package dev.treadmill.move.compiler.ir;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.types.move.Ability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Assigns locals to the frame's slots, letting those of one type share if their lives are apart.
 */
public final class Slots {
  private static final int MAX_KEPT = 128;

  private final List<Type> types = new ArrayList<>();
  private final List<BitSet> tenants = new ArrayList<>();
  private final int[] slots;
  private final BitSet[] conflicts;

  public Slots(Routine routine) {
    slots = new int[routine.locals().size()];
    Arrays.fill(slots, -1);
    conflicts = conflicts(routine);
    // A function with more variables than bytecode has slots for shares them as usual.
    List<Local> kept = routine.locals().stream().filter(routine::keeps).limit(MAX_KEPT).toList();
    kept.forEach(local -> conflicts[local.index()].set(0, slots.length));
    for (Local parameter : routine.parameters()) {
      occupy(types.size(), parameter);
    }
    for (Block block : routine.blocks()) {
      Op previous = null;
      for (Op op : block.ops()) {
        if (op instanceof Op.Access access && of(access.local()) < 0) {
          // A local that takes over another's value does best to take over its slot as well.
          int source = previous instanceof Op.Use use && use.moves() ? of(use.local()) : -1;
          int slot =
              source >= 0 && admits(source, access.local()) ? source : routine.parameters().size();
          while (slot < types.size() && !admits(slot, access.local())) {
            slot++;
          }
          occupy(slot, access.local());
        }
        previous = op;
      }
    }
  }

  public int of(Local local) {
    return slots[local.index()];
  }

  /** The type of each slot, the parameters' first. */
  public List<Type> types() {
    return List.copyOf(types);
  }

  /** Two locals conflict if one is assigned while the other is needed. */
  private static BitSet[] conflicts(Routine routine) {
    BitSet[] conflicts = new BitSet[routine.locals().size()];
    Arrays.setAll(conflicts, index -> new BitSet());
    Lifetimes lifetimes = new Lifetimes(routine);
    for (Block block : routine.blocks()) {
      List<Lifetimes.Point> points = lifetimes.points(block);
      for (int i = 0; i < points.size(); i++) {
        if (block.ops().get(i) instanceof Op.Store store) {
          conflicts[store.local().index()].or(points.get(i).live());
          conflicts[store.local().index()].or(points.get(i).lent());
        }
      }
    }
    return conflicts;
  }

  private boolean admits(int slot, Local local) {
    // A dead value without `drop` may linger on the way to an abort, and must not be overwritten.
    if (!types.get(slot).equals(local.type()) || !local.type().has(Ability.DROP)) {
      return false;
    }
    BitSet others = tenants.get(slot);
    for (int other = others.nextSetBit(0); other >= 0; other = others.nextSetBit(other + 1)) {
      if (conflicts[other].get(local.index()) || conflicts[local.index()].get(other)) {
        return false;
      }
    }
    return true;
  }

  private void occupy(int slot, Local local) {
    if (slot == types.size()) {
      types.add(local.type());
      tenants.add(new BitSet());
    }
    tenants.get(slot).set(local.index());
    slots[local.index()] = slot;
  }
}
