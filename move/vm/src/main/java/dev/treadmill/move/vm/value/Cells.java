package dev.treadmill.move.vm.value;

/**
 * Numbered places for values: the stack, a struct's fields, a vector's elements.
 *
 * <p>A boolean or an integer of up to 64 bits is a <em>word</em>, sign-extended if it is signed.
 * Any other value is an <em>object</em>: a {@link BigInteger}, {@link Address}, {@link Signer},
 * {@link StructValue}, {@link VectorValue} or {@link Closure}. A cell that holds a word has no
 * object. A reference is a {@code Cells} and an index, so on the stack it takes the object and the
 * word of one cell, and borrowing allocates nothing.
 */
public class Cells {
  public static final long[] NO_WORDS = {};
  public static final Object[] NO_OBJECTS = {};

  public long[] words;
  public Object[] objects;

  /** Whether code has written here through a reference, even if it wrote what was there. */
  public boolean written;

  Cells(long[] words, Object[] objects) {
    this.words = words;
    this.objects = objects;
  }

  public Cells(int count) {
    this(new long[count], new Object[count]);
  }

  public long word(int index) {
    return words[index];
  }

  public void setWord(int index, long word) {
    words[index] = word;
  }

  /** Whether these cells, or any inside them, have been {@link #written}. */
  public final boolean holdsWrite() {
    boolean found = written;
    for (int i = 0; i < objects.length && !found; i++) {
      found = objects[i] instanceof Cells inner && inner.holdsWrite();
    }
    return found;
  }

  boolean holdsWord(int index) {
    return objects[index] == null;
  }

  public final Value get(int index) {
    return holdsWord(index) ? Value.ofWord(word(index)) : Value.ofObject(objects[index]);
  }

  /** Replaces the cell's value by another of the same type. */
  public final void set(int index, Value value) {
    if (value.isWord()) {
      setWord(index, value.asLong());
    } else {
      objects[index] = value.object();
    }
  }
}
