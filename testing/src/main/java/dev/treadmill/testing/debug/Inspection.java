package dev.treadmill.testing.debug;

import dev.treadmill.move.vm.interpreter.Activation;
import dev.treadmill.testing.code.ValueText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.Variable;

/** What an editor can see of one halt. Its frames and variables are numbered from 1. */
final class Inspection {
  private static final int MAX_CHILDREN = 1000;

  private final Stepper.Halt halt;
  private final Sources sources;
  private final List<Supplier<Stream<ValueText.Part>>> containers = new ArrayList<>();

  Inspection(Stepper.Halt halt, Sources sources) {
    this.halt = halt;
    this.sources = sources;
  }

  List<StackFrame> frames() {
    List<StackFrame> frames = new ArrayList<>();
    for (Activation running : halt.stack()) {
      StackFrame frame = new StackFrame();
      frame.setId(frames.size() + 1);
      frame.setName(ValueText.nameOf(running.function()));
      listingOf(running)
          .ifPresent(
              listing -> {
                frame.setSource(sources.describe(listing));
                frame.setLine(
                    listing
                        .function(running.function())
                        .map(map -> map.lineAt(running.offset()))
                        .orElse(1));
                frame.setColumn(1);
              });
      frames.add(frame);
    }
    return frames;
  }

  List<Scope> scopes(int frame) {
    return List.of(scope("Locals", () -> locals(frame)), scope("Resources", this::resources));
  }

  List<Variable> variables(int container) {
    return numbered(containers, container).get().limit(MAX_CHILDREN).map(this::describe).toList();
  }

  /** Reads a variable, or a part of it, as in {@code order.fills[0].price}. */
  Variable evaluate(String expression, int frame) {
    Stream<ValueText.Part> candidates = locals(frame);
    Optional<ValueText.Part> found = Optional.empty();
    for (String name : expression.strip().split("\\.|(?=\\[)", -1)) {
      found = candidates.filter(part -> part.name().equals(name)).findFirst();
      candidates = found.stream().flatMap(part -> ValueText.partsOf(part.type(), part.value()));
    }
    return describe(
        found.orElseThrow(
            () ->
                new IllegalArgumentException(
                    "`"
                        + expression
                        + "` is not a variable here, or a field or an element of one.")));
  }

  private Stream<ValueText.Part> locals(int frame) {
    Activation running = numbered(halt.stack(), frame);
    // Slots are in the order of first use, so a variable replaces the one that it shadows.
    Map<String, ValueText.Part> visible = new LinkedHashMap<>();
    listingOf(running)
        .ifPresent(
            listing ->
                listing
                    .variablesAt(running.function(), running.offset())
                    .forEach(
                        (slot, name) ->
                            running
                                .local(slot)
                                .ifPresent(
                                    value ->
                                        visible.put(
                                            name,
                                            new ValueText.Part(
                                                name, running.typeOf(slot), value)))));
    return visible.values().stream();
  }

  private Stream<ValueText.Part> resources() {
    List<ValueText.Part> resources = new ArrayList<>();
    halt.session()
        .forEachResource(
            (owner, type, value) ->
                resources.add(
                    new ValueText.Part(
                        type.structTag().module().name()
                            + "::"
                            + type.structTag().name()
                            + " @"
                            + owner.toShortString(),
                        type,
                        value)));
    return resources.stream();
  }

  private Optional<Listing> listingOf(Activation running) {
    return running.function().module().map(sources.byModule()::get);
  }

  private Scope scope(String name, Supplier<Stream<ValueText.Part>> parts) {
    Scope scope = new Scope();
    scope.setName(name);
    scope.setVariablesReference(number(parts));
    return scope;
  }

  private Variable describe(ValueText.Part part) {
    Variable variable = new Variable();
    variable.setName(part.name());
    variable.setType(part.type().toString());
    variable.setValue(ValueText.of(part.type(), part.value()));
    if (ValueText.partsOf(part.type(), part.value()).findAny().isPresent()) {
      variable.setVariablesReference(number(() -> ValueText.partsOf(part.type(), part.value())));
    }
    return variable;
  }

  private int number(Supplier<Stream<ValueText.Part>> container) {
    containers.add(container);
    return containers.size();
  }

  private static <T> T numbered(List<T> all, int number) {
    if (number < 1 || number > all.size()) {
      throw new IllegalArgumentException("Nothing has the number " + number + " at this stop.");
    }
    return all.get(number - 1);
  }
}
