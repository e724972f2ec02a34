package dev.treadmill.testing.gas;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gas in internal units by path of calls. Calls of one function from one path are added up. */
public final class GasTree {
  private final String name;
  private final Map<String, GasTree> callees = new LinkedHashMap<>();
  private long gas;
  private long calls;

  public GasTree(String name) {
    this.name = name;
  }

  public GasTree callee(String function) {
    return callees.computeIfAbsent(function, GasTree::new);
  }

  /** Counts a call that used this much, its callees included. */
  public void count(long internalUnits) {
    gas += internalUnits;
    calls++;
  }

  String name() {
    return name;
  }

  long calls() {
    return calls;
  }

  /** A root, which is never called, has the sum of its callees. */
  long gas() {
    return calls > 0 ? gas : callees.values().stream().mapToLong(GasTree::gas).sum();
  }

  Collection<GasTree> callees() {
    return callees.values();
  }
}
