package dev.treadmill.move.bytecode.verifier;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;

/** A directed graph on numbered nodes. Its searches keep their own stacks, however deep they go. */
final class Digraph {
  private final List<List<Integer>> successors = new ArrayList<>();
  private final List<List<Integer>> predecessors = new ArrayList<>();

  Digraph(int nodes) {
    for (int i = 0; i < nodes; i++) {
      successors.add(new ArrayList<>());
      predecessors.add(new ArrayList<>());
    }
  }

  void add(int from, int to) {
    successors.get(from).add(to);
    predecessors.get(to).add(from);
  }

  List<Integer> successors(int node) {
    return successors.get(node);
  }

  List<Integer> predecessors(int node) {
    return predecessors.get(node);
  }

  /** The nodes that {@code root} reaches, each before its successors unless an edge leads back. */
  List<Integer> reversePostorder(int root) {
    List<Integer> order = new ArrayList<>();
    search(root, successors, new BitSet(), order::add);
    Collections.reverse(order);
    return order;
  }

  /** Labels each node so that two share a label if they lie on a cycle (Kosaraju's algorithm). */
  int[] components() {
    Deque<Integer> latestFirst = new ArrayDeque<>();
    BitSet seen = new BitSet();
    for (int node = 0; node < successors.size(); node++) {
      search(node, successors, seen, latestFirst::push);
    }
    int[] labels = new int[successors.size()];
    seen.clear();
    for (int root : latestFirst) {
      search(root, predecessors, seen, node -> labels[node] = root);
    }
    return labels;
  }

  private static void search(
      int root, List<List<Integer>> edges, BitSet seen, IntConsumer finished) {
    record Visit(int node, Iterator<Integer> next) {}
    Deque<Visit> path = new ArrayDeque<>();
    if (!seen.get(root)) {
      seen.set(root);
      path.push(new Visit(root, edges.get(root).iterator()));
    }
    while (!path.isEmpty()) {
      if (!path.element().next().hasNext()) {
        finished.accept(path.pop().node());
        continue;
      }
      int node = path.element().next().next();
      if (!seen.get(node)) {
        seen.set(node);
        path.push(new Visit(node, edges.get(node).iterator()));
      }
    }
  }
}
