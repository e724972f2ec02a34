package dev.treadmill.move.vm.value;

import java.util.Objects;

/** A place that holds a value: a local, a field, an element or a global. */
public final class Reference {
  public final Cells cells;
  public final int index;

  public Reference(Cells cells, int index) {
    this.cells = cells;
    this.index = index;
  }

  /** A new place that holds {@code value}. */
  public static Reference to(Value value) {
    Cells cell = new Cells(1);
    cell.set(0, value);
    return new Reference(cell, 0);
  }

  /** The value in place, uncopied. */
  public Value get() {
    return cells.get(index);
  }

  public void set(Value value) {
    cells.written = true;
    cells.set(index, value);
  }

  public void swap(Reference other) {
    Value mine = get();
    set(other.get());
    other.set(mine);
  }

  /** Borrows a field of the struct in this place. */
  public Reference field(int field) {
    StructValue struct = get().as(StructValue.class);
    return new Reference(struct, Objects.checkIndex(field, struct.size()));
  }

  /** Borrows an element of the vector in this place. */
  public Reference element(long element) {
    return new Reference(vector(), vector().checkIndex(element));
  }

  /** Appends to the vector in this place. */
  public void push(Value element) {
    vector().push(element);
  }

  public VectorValue vector() {
    return (VectorValue) cells.objects[index];
  }
}
