package dev.treadmill.move.vm.value;

import dev.treadmill.types.move.StatusCode;
import java.util.Arrays;

/** A vector. Elements of {@code u8} and {@code bool} are bytes, and other small ones are words. */
public final class VectorValue extends Cells {
  private static final byte[] NO_BYTES = {};
  private static final int FIRST_CAPACITY = 8;

  /** The sub-statuses of {@code VECTOR_OPERATION_ERROR}. */
  private static final int OUT_OF_BOUNDS = 1;

  private static final int POP_EMPTY = 2;
  private static final int WRONG_LENGTH = 3;

  public final ValueKind element;
  private final boolean ofBytes;
  private final boolean ofWords;
  byte[] bytes = NO_BYTES;
  public int size;

  public VectorValue(ValueKind element, int capacity) {
    super(NO_WORDS, NO_OBJECTS);
    this.element = element;
    this.ofBytes = element == ValueKind.U8 || element == ValueKind.BOOL;
    this.ofWords = element.isWord();
    if (capacity > 0) {
      resize(capacity);
    }
  }

  /** A {@code vector<u8>} that takes over the array. */
  static VectorValue wrap(byte[] bytes) {
    VectorValue vector = new VectorValue(ValueKind.U8, 0);
    vector.bytes = bytes;
    vector.size = bytes.length;
    return vector;
  }

  @Override
  public long word(int index) {
    return ofBytes ? bytes[index] & 0xff : words[index];
  }

  @Override
  public void setWord(int index, long word) {
    if (ofBytes) {
      bytes[index] = (byte) word;
    } else {
      words[index] = word;
    }
  }

  @Override
  boolean holdsWord(int index) {
    return ofWords;
  }

  /** Moves the value in a cell of {@code source} to the end of this vector. */
  public void push(Cells source, int cell) {
    int index = extend();
    if (ofWords) {
      setWord(index, source.words[cell]);
    } else {
      objects[index] = source.objects[cell];
    }
  }

  public void push(Value value) {
    set(extend(), value);
  }

  /** Moves the last element into a cell of {@code target}. */
  public void pop(Cells target, int cell) {
    if (size == 0) {
      throw failure(POP_EMPTY, "An empty vector has no element to pop.");
    }
    size--;
    if (ofWords) {
      target.words[cell] = word(size);
    } else {
      target.objects[cell] = objects[size];
      objects[size] = null;
    }
  }

  /** Adds a cell at the end, and returns its index. */
  int extend() {
    reserve(1);
    return size++;
  }

  public int checkIndex(long index) {
    if (index < 0 || index >= size) {
      throw outOfBounds(index);
    }
    return (int) index;
  }

  public void checkSize(long expected) {
    if (size != expected) {
      throw failure(WRONG_LENGTH, "The vector has " + size + " elements, not " + expected + ".");
    }
  }

  public void swap(long first, long second) {
    int i = checkIndex(first);
    int j = checkIndex(second);
    if (ofWords) {
      long word = word(i);
      setWord(i, word(j));
      setWord(j, word);
    } else {
      Object object = objects[i];
      objects[i] = objects[j];
      objects[j] = object;
    }
  }

  /** Cuts {@code count} elements out at {@code from}, and inserts them in another vector. */
  public void moveRange(int from, int count, VectorValue target, int to) {
    target.reserve(count);
    System.arraycopy(target.array(), to, target.array(), to + count, target.size - to);
    System.arraycopy(array(), from, target.array(), to, count);
    System.arraycopy(array(), from + count, array(), from, size - from - count);
    target.size += count;
    size -= count;
    if (!ofWords) {
      Arrays.fill(objects, size, size + count, null);
    }
  }

  public VectorValue copy() {
    VectorValue copy = new VectorValue(element, ofWords ? size : 0);
    if (ofWords) {
      System.arraycopy(array(), 0, copy.array(), 0, size);
    } else {
      copy.objects = Values.copyAll(objects, size);
    }
    copy.size = size;
    return copy;
  }

  boolean sameElements(VectorValue other) {
    if (ofBytes) {
      return Arrays.equals(bytes, 0, size, other.bytes, 0, other.size);
    }
    return size == other.size && Values.sameCells(this, other, size);
  }

  private Object array() {
    return ofBytes ? bytes : ofWords ? words : objects;
  }

  private void reserve(int extra) {
    int capacity = ofBytes ? bytes.length : ofWords ? words.length : objects.length;
    if (size + extra > capacity) {
      resize(Math.max(size + extra, Math.max(FIRST_CAPACITY, 2 * capacity)));
    }
  }

  private void resize(int capacity) {
    if (ofBytes) {
      bytes = Arrays.copyOf(bytes, capacity);
    } else if (ofWords) {
      words = Arrays.copyOf(words, capacity);
    } else {
      objects = Arrays.copyOf(objects, capacity);
    }
  }

  private Fault outOfBounds(long index) {
    return failure(
        OUT_OF_BOUNDS,
        "Index " + Long.toUnsignedString(index) + " is outside a vector of length " + size + ".");
  }

  private static Fault failure(int subStatus, String detail) {
    return new Fault(StatusCode.VECTOR_OPERATION_ERROR, subStatus, detail);
  }
}
