package dev.treadmill.move.compiler.codegen;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One of the tables of a module or script. Equal entries share an index. */
final class Table<T> {
  private final Map<T, Integer> indices = new LinkedHashMap<>();

  int indexOf(T entry) {
    Integer known = indices.putIfAbsent(entry, indices.size());
    return known == null ? indices.size() - 1 : known;
  }

  List<T> entries() {
    return List.copyOf(indices.keySet());
  }
}
