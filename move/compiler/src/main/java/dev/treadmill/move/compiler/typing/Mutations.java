package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Follows a body in the order of evaluation to see what it changes and what it reads. Writing
 * through an immutable reference is an error; which variables need {@code mut} is a result.
 */
final class Mutations {
  private final Diagnostics diagnostics;
  private final Map<Variable, Span> changed = new LinkedHashMap<>();
  private final Set<Variable> declared = new LinkedHashSet<>();
  private final Set<Variable> read = new HashSet<>();

  /** The variables declared without a value that no path to here has assigned: one is for free. */
  private Unassigned unassigned = new Unassigned(Set.of(), true);

  private final Map<LoopTarget, Unassigned> atBreak = new HashMap<>();
  private final Map<LoopTarget, Unassigned> atContinue = new HashMap<>();

  private record Unassigned(Set<Variable> variables, boolean reachable) {
    static final Unassigned UNREACHABLE = new Unassigned(Set.of(), false);

    boolean contains(Variable variable) {
      return !reachable || variables.contains(variable);
    }

    Unassigned with(Variable variable, boolean included) {
      Set<Variable> next = new HashSet<>(variables);
      boolean modified = included ? next.add(variable) : next.remove(variable);
      return modified ? new Unassigned(next, reachable) : this;
    }

    Unassigned join(Unassigned other) {
      if (!reachable || !other.reachable) {
        return reachable ? this : other;
      }
      Set<Variable> both = new HashSet<>(variables);
      both.retainAll(other.variables);
      return new Unassigned(both, true);
    }
  }

  Mutations(TypedFunction function, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    declared.addAll(function.parameters());
    visit(function.body());
  }

  /** The variables that are assigned again or borrowed mutably, each with the first such place. */
  Map<Variable, Span> changed() {
    return changed;
  }

  List<Variable> unread() {
    return declared.stream().filter(variable -> !read.contains(variable)).toList();
  }

  private void visit(Typed node) {
    Typed expr = node.actual();
    if (expr instanceof Typed.If conditional) {
      visit(conditional.condition());
      alternatives(List.of(conditional.then(), conditional.otherwise()));
    } else if (expr instanceof Typed.Match match) {
      visit(match.subject());
      for (Typed.Arm arm : match.arms()) {
        declare(arm.pattern(), true);
        Optional.ofNullable(arm.guard()).ifPresent(this::visit);
      }
      alternatives(match.arms().stream().map(Typed.Arm::body).toList());
    } else if (expr instanceof Typed.Loop loop) {
      loop(loop);
    } else if (expr instanceof Typed.Lambda lambda) {
      lambda.parameters().forEach(parameter -> declare(parameter, true));
      Unassigned outside = unassigned;
      unassigned = new Unassigned(Set.of(), true); // It may run any number of times.
      visit(lambda.body());
      unassigned = outside;
    } else {
      expr.children().forEach(this::visit);
      effect(expr);
    }
  }

  private void effect(Typed expr) {
    if (expr instanceof Typed.Local local) {
      read.add(local.variable());
    } else if (expr instanceof Typed.Let let) {
      declare(let.pattern(), let.value() != null);
    } else if (expr instanceof Typed.Assign assign) {
      for (TypedPattern.Bind bind : assign.pattern().bindings()) {
        if (!unassigned.contains(bind.variable())) {
          changed.putIfAbsent(bind.variable(), bind.span());
        }
        unassigned = unassigned.with(bind.variable(), false);
      }
    } else if (expr instanceof Typed.Update update) {
      write(update.place(), update.span());
    } else if (expr instanceof Typed.Borrow borrow
        && borrow.type().mutable()
        && !(borrow.operand().actual() instanceof Typed.Deref)) {
      write(borrow.operand(), borrow.span());
    } else if (expr instanceof Typed.Break jump) {
      leave(atBreak, jump.target());
    } else if (expr instanceof Typed.Continue jump) {
      leave(atContinue, jump.target());
    } else if (expr instanceof Typed.Return || expr instanceof Typed.Abort) {
      unassigned = Unassigned.UNREACHABLE;
    }
  }

  private void declare(TypedPattern pattern, boolean hasValue) {
    for (TypedPattern.Bind bind : pattern.bindings()) {
      declared.add(bind.variable());
      unassigned = unassigned.with(bind.variable(), !hasValue);
    }
  }

  private void alternatives(List<Typed> branches) {
    Unassigned before = unassigned;
    Unassigned after = Unassigned.UNREACHABLE;
    for (Typed branch : branches) {
      unassigned = before;
      visit(branch);
      after = after.join(unassigned);
    }
    unassigned = after;
  }

  private void loop(Typed.Loop loop) {
    Unassigned entry = unassigned;
    Unassigned previous;
    do {
      previous = entry;
      unassigned = entry;
      if (loop.condition() != null) {
        visit(loop.condition());
        atBreak.merge(loop.target(), unassigned, Unassigned::join);
      }
      visit(loop.body());
      Optional.ofNullable(loop.step()).ifPresent(this::visit);
      entry =
          entry
              .join(unassigned)
              .join(atContinue.getOrDefault(loop.target(), Unassigned.UNREACHABLE));
    } while (entry.reachable() && entry.variables().size() < previous.variables().size());
    unassigned = atBreak.getOrDefault(loop.target(), Unassigned.UNREACHABLE);
  }

  private void leave(Map<LoopTarget, Unassigned> destinations, LoopTarget target) {
    destinations.merge(target, unassigned, Unassigned::join);
    unassigned = Unassigned.UNREACHABLE;
  }

  /** Follows a place that is written to the variable or reference at its root. */
  private void write(Typed node, Span span) {
    Typed place = node.actual();
    if (place instanceof Typed.Local local) {
      changed.putIfAbsent(local.variable(), span);
    } else if (place instanceof Typed.Select select && select.isOfCopy()) {
      diagnostics.report(
          Diagnostic.warning(span, "this changes a copy, and leaves the original as it is")
              .hint("to change the original, leave out the `*`"));
    } else if (place instanceof Typed.Indexed indexed && indexed.borrowMut() == null) {
      diagnostics.error(
          span, "`" + indexed.base().type().referent() + "` has no mutable index function");
    } else if (place instanceof Typed.Select
        || place instanceof Typed.Element
        || place instanceof Typed.Indexed
        || place instanceof Typed.Deref) {
      Typed base = place.children().get(0);
      if (!(base.type().head() instanceof Type.Reference reference)) {
        write(base, span);
      } else if (!reference.mutable()) {
        diagnostics.report(
            Diagnostic.error(span, "nothing can be changed through an immutable reference")
                .see(base.span(), "this is `" + reference + "`; it would have to be `&mut`"));
      }
    }
  }
}
