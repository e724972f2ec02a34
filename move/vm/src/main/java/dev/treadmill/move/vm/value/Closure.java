package dev.treadmill.move.vm.value;

import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.TypeTag;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function value. It names its function, which is loaded only when it is called, and it carries
 * the layouts of what it captured, so that it can be stored and read back without that function.
 */
public final class Closure {
  /** A loaded function, as far as a value needs to know it. */
  public interface Target {
    /** Whether it outlives upgrades of its module. */
    boolean isPersistent();
  }

  private final MemberId function;
  private final List<TypeTag> typeArguments;
  private final long mask;
  public final StructValue captured;
  public final List<Layout> layouts;

  private @Nullable Target resolved;

  public Closure(
      MemberId function,
      List<TypeTag> typeArguments,
      long mask,
      StructValue captured,
      List<Layout> layouts,
      @Nullable Target resolved) {
    this.function = function;
    this.typeArguments = typeArguments;
    this.mask = mask;
    this.captured = captured;
    this.layouts = layouts;
    this.resolved = resolved;
  }

  public MemberId function() {
    return function;
  }

  public List<TypeTag> typeArguments() {
    return typeArguments;
  }

  /** Bit {@code i} is set if parameter {@code i} is captured. */
  public long mask() {
    return mask;
  }

  public List<Value> captured() {
    return Value.ofObject(captured).fields();
  }

  public static boolean captures(long mask, int parameter) {
    return parameter < Long.SIZE && (mask >>> parameter & 1) != 0;
  }

  /** The parameters that the mask captures, or those that it leaves to the caller. */
  public static <T> List<T> select(List<T> parameters, long mask, boolean captured) {
    List<T> selected = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (captures(mask, i) == captured) {
        selected.add(parameters.get(i));
      }
    }
    return selected;
  }

  /** The function, unless this value was read from BCS and has not been called yet. */
  public @Nullable Target resolved() {
    return resolved;
  }

  /** Takes the function that was loaded by this closure's name. */
  public void bind(Target loaded) {
    resolved = loaded;
  }

  Closure copy() {
    return new Closure(function, typeArguments, mask, captured.copy(), layouts, resolved);
  }

  /** Only a function that outlives upgrades may be named in storage. */
  boolean isStorable() {
    return resolved == null || resolved.isPersistent();
  }

  /** Like Aptos, this ignores the masks, as long as the captured values can be compared. */
  boolean sameFunction(Closure other) {
    return function.equals(other.function)
        && typeArguments.equals(other.typeArguments)
        && capturesAlike(other);
  }

  boolean capturesAlike(Closure other) {
    return layouts.size() == other.layouts.size()
        && IntStream.range(0, layouts.size()).allMatch(i -> commonLayout(other, i) != null);
  }

  /** One may have been stored before an enum gained variants; the newer layout covers both. */
  @Nullable Layout commonLayout(Closure other, int index) {
    Layout mine = layouts.get(index);
    Layout theirs = other.layouts.get(index);
    return mine.equals(theirs) || mine.fits(theirs) ? theirs : theirs.fits(mine) ? mine : null;
  }
}
