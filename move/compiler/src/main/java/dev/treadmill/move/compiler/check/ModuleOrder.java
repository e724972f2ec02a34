package dev.treadmill.move.compiler.check;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Orders modules so that each comes after those that it uses, and before its friends. */
public final class ModuleOrder {
  private final Map<ModuleSymbol, List<ModuleSymbol>> prerequisites = new HashMap<>();
  private final Diagnostics diagnostics;
  private final Set<ModuleSymbol> ordered = new LinkedHashSet<>();
  private final List<ModuleSymbol> path = new ArrayList<>();

  private ModuleOrder(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Reports the circles that make such an order impossible. */
  public static List<ModuleSymbol> of(
      List<ModuleSymbol> modules,
      Function<ModuleSymbol, List<ModuleSymbol>> uses,
      Diagnostics diagnostics) {
    ModuleOrder order = new ModuleOrder(diagnostics);
    for (ModuleSymbol module : modules) {
      List<ModuleSymbol> earlier = new ArrayList<>(uses.apply(module));
      modules.stream()
          .filter(host -> !host.equals(module) && host.declaredFriends().contains(module.id()))
          .forEach(earlier::add);
      order.prerequisites.put(module, earlier);
    }
    modules.forEach(order::visit);
    return List.copyOf(order.ordered);
  }

  private void visit(ModuleSymbol module) {
    List<ModuleSymbol> earlier = prerequisites.get(module);
    if (earlier == null || ordered.contains(module)) {
      return;
    }
    if (path.contains(module)) {
      String circle =
          path.subList(path.indexOf(module), path.size()).stream()
              .map(link -> link + " -> ")
              .collect(joining());
      diagnostics.report(
          Diagnostic.error(
                  module.declaration().name().span(),
                  "modules depend on each other in a circle: " + circle + module)
              .hint(
                  "a module depends on those that it uses, and on those that declare it a friend"));
      return;
    }
    path.add(module);
    earlier.forEach(this::visit);
    path.remove(path.size() - 1);
    ordered.add(module);
  }
}
