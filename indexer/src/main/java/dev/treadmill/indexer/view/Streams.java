package dev.treadmill.indexer.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Streams that read no further than they are asked to, even through an iterator. */
public final class Streams {
  private record Head<T>(T element, Iterator<T> rest) {}

  private Streams() {}

  /** The elements of one part after another, until {@code parts} has no more. */
  public static <T> Stream<T> ofParts(Supplier<Optional<Iterator<T>>> parts) {
    Spliterator<T> elements =
        new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
          private Optional<Iterator<T>> part = Optional.of(Collections.emptyIterator());

          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            while (part.isPresent() && !part.get().hasNext()) {
              part = parts.get();
            }
            part.ifPresent(rest -> action.accept(rest.next()));
            return part.isPresent();
          }
        };
    return StreamSupport.stream(elements, false);
  }

  /** Joins streams that are each in the same order. */
  public static <T> Stream<T> merge(List<Stream<T>> sorted, Comparator<T> order) {
    PriorityQueue<Head<T>> heads = new PriorityQueue<>(Comparator.comparing(Head::element, order));
    List<Iterator<T>> spent = new ArrayList<>();
    sorted.forEach(stream -> spent.add(stream.iterator()));
    return ofParts(
        () -> {
          spent.stream()
              .filter(Iterator::hasNext)
              .forEach(it -> heads.add(new Head<>(it.next(), it)));
          spent.clear();
          Optional<Head<T>> least = Optional.ofNullable(heads.poll());
          least.ifPresent(head -> spent.add(head.rest()));
          return least.map(head -> List.of(head.element()).iterator());
        });
  }
}
