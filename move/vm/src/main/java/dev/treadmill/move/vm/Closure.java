package dev.treadmill.move.vm;

import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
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
  private final MemberId function;
  private final List<TypeTag> typeArguments;
  private final long mask;
  final StructValue captured;
  final List<Layout> layouts;

  /** Known from the start unless the value was read from BCS. */
  @Nullable MoveFunction resolved;

  Closure(
      MemberId function,
      List<TypeTag> typeArguments,
      long mask,
      StructValue captured,
      List<Layout> layouts,
      @Nullable MoveFunction resolved) {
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

  static boolean captures(long mask, int parameter) {
    return parameter < Long.SIZE && (mask >>> parameter & 1) != 0;
  }

  /** The parameters that the mask captures, or those that it leaves to the caller. */
  static List<MoveType> select(List<MoveType> parameters, long mask, boolean captured) {
    List<MoveType> selected = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (captures(mask, i) == captured) {
        selected.add(parameters.get(i));
      }
    }
    return selected;
  }

  /** Takes the function that was loaded by this closure's name, if what was captured suits it. */
  void bind(MoveFunction loaded) {
    List<MoveType> types = select(loaded.parameters(), mask, true);
    boolean fits = loaded.isPersistent() && types.size() == layouts.size();
    for (int i = 0; fits && i < types.size(); i++) {
      fits = layouts.get(i).fits(Layout.of(types.get(i)));
    }
    if (!fits) {
      throw misfit(loaded);
    }
    resolved = loaded;
  }

  /** Checks that the function can be called as {@code type}, which bytes say nothing about. */
  void checkCallableAs(MoveType type, MoveFunction loaded) {
    if (!loaded.results().equals(type.results())
        || !select(loaded.parameters(), mask, false).equals(type.parameters())) {
      throw misfit(loaded);
    }
  }

  private static StatusException misfit(MoveFunction loaded) {
    return new StatusException(
        StatusCode.FUNCTION_RESOLUTION_FAILURE,
        "A stored function value does not fit the signature of " + loaded + ".");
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
