package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.translator.Op;
import dev.treadmill.move.vm.value.Arithmetic;
import dev.treadmill.move.vm.value.Cells;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.move.vm.value.Layout;
import dev.treadmill.move.vm.value.Reference;
import dev.treadmill.move.vm.value.StructValue;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.move.vm.value.Values;
import dev.treadmill.move.vm.value.VectorValue;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The cells of all frames, and the ops that work on nothing else. Arguments are absolute indices.
 *
 * <p>Ops know their types, so they write only the half of a cell that they use, and the other half
 * may be stale. An op reads all its operands before it writes its target, which may be one of them.
 */
final class Registers extends Cells {
  private static final int FIRST_CAPACITY = 96;

  private final GasMeter gas;
  private final GasSchedule prices;

  Registers(GasMeter gas, GasSchedule prices) {
    super(FIRST_CAPACITY);
    this.gas = gas;
    this.prices = prices;
  }

  void reserve(int count) {
    if (count > words.length) {
      int capacity = Math.max(count, 2 * words.length);
      words = Arrays.copyOf(words, capacity);
      objects = Arrays.copyOf(objects, capacity);
    }
  }

  /** The values of the given types in the cells from {@code first} on. */
  List<Value> export(int first, List<MoveType> types) {
    Value[] values = new Value[types.size()];
    for (int i = 0; i < values.length; i++) {
      MoveType type = types.get(i);
      int cell = first + i;
      if (type.isReference()) {
        values[i] = Value.reference(new Reference(container(cell), index(cell)));
      } else {
        values[i] = type.isWord() ? Value.ofWord(words[cell]) : Value.ofObject(objects[cell]);
      }
    }
    return List.of(values);
  }

  /** Puts values from the host in the cells from {@code first} on. */
  void receive(int first, List<Value> values, List<MoveType> types) {
    reserve(first + values.size());
    for (int i = 0; i < values.size(); i++) {
      MoveType type = types.get(i);
      if (type.isReference()) {
        refer(first + i, values.get(i).asReference());
      } else if (type.isWord()) {
        words[first + i] = values.get(i).asLong();
      } else {
        objects[first + i] = values.get(i).object();
      }
    }
  }

  void assign(int target, int source) {
    words[target] = words[source];
    objects[target] = objects[source];
  }

  void move(int target, int local) {
    Object value = objects[local];
    objects[local] = null;
    objects[target] = value;
  }

  void copy(int target, Object value) {
    long size = Values.size(value);
    gas.useMemory(size - Values.BASE_SIZE);
    gas.charge(prices.perValueUnit * size);
    objects[target] = Values.copy(value);
  }

  void loadVector(int target, VectorValue constant) {
    gas.useMemory(Values.heapSize(constant));
    objects[target] = constant.copy();
  }

  void drop(int cell) {
    gas.releaseMemory(Values.heapSize(objects[cell]));
  }

  void refer(int target, Reference reference) {
    refer(target, reference.cells, reference.index);
  }

  void refer(int target, Cells container, int index) {
    objects[target] = container;
    words[target] = index;
  }

  /** Clears the stale half, since a native that follows the reference tells words by it. */
  void borrowWord(int target, int local) {
    objects[local] = null;
    refer(target, this, local);
  }

  long readWord(int reference) {
    return container(reference).word(index(reference));
  }

  void writeWord(int reference, long word) {
    target(reference).setWord(index(reference), word);
  }

  /** The object that the reference in a cell points to. */
  Object referent(int reference) {
    return container(reference).objects[index(reference)];
  }

  void writeObject(int reference, Object value) {
    gas.releaseMemory(Values.heapSize(referent(reference)));
    target(reference).objects[index(reference)] = value;
  }

  StructValue struct(int reference) {
    return (StructValue) referent(reference);
  }

  VectorValue vector(int reference) {
    return (VectorValue) referent(reference);
  }

  /** The vector that the reference in a cell points to, which is about to be changed. */
  VectorValue changing(int reference) {
    VectorValue vector = vector(reference);
    vector.written = true;
    return vector;
  }

  void borrowVariantField(Op op, int target, int reference) {
    StructValue value = struct(reference);
    if (!((BitSet) op.detail).get(value.variant)) {
      throw wrongVariant(op.type, value);
    }
    refer(target, value, (int) op.immediate);
  }

  boolean equal(MoveType type, int left, int right) {
    if (type.dereference().isWord()) {
      gas.charge(prices.perValueUnit * 2 * Values.BASE_SIZE);
      return readWord(left) == readWord(right);
    }
    Object a = type.isReference() ? referent(left) : objects[left];
    Object b = type.isReference() ? referent(right) : objects[right];
    long size = Values.size(a) + Values.size(b);
    gas.releaseMemory(type.isReference() ? 0 : size - 2 * Values.BASE_SIZE);
    gas.charge(prices.perValueUnit * size);
    return Values.same(a, b);
  }

  BigInteger wide(int cell) {
    return (BigInteger) objects[cell];
  }

  void computeWide(Op op, int target, int left, int right) {
    Opcode operation = (Opcode) op.detail;
    boolean shift = operation == Opcode.SHL || operation == Opcode.SHR;
    BigInteger second = shift ? BigInteger.valueOf(words[right]) : wide(right);
    objects[target] = Arithmetic.wide(operation, wide(left), second, op.type.kind());
  }

  void cast(Op op, int target, int source) {
    ValueKind from = (ValueKind) op.detail;
    ValueKind to = op.type.kind();
    if (from.isWord() && to.isWord()) {
      words[target] = Arithmetic.castWord(words[source], from, to);
      return;
    }
    BigInteger value = from.isWord() ? Arithmetic.widen(words[source], from) : wide(source);
    if (to.isWord()) {
      words[target] = Arithmetic.castWide(value, to).longValue();
    } else {
      objects[target] = Arithmetic.castWide(value, to);
    }
  }

  void pack(Op op, int target, int first) {
    int variant = (int) op.immediate;
    objects[target] = gather(variant, op.type.layout().variants[Math.max(variant, 0)], first);
  }

  void packClosure(MoveFunction function, long mask, int target, int first) {
    Layout[] layouts =
        Closure.select(function.parameters(), mask, true).stream()
            .map(MoveType::layout)
            .toArray(Layout[]::new);
    StructValue captured = gather(StructValue.NO_VARIANT, layouts, first);
    objects[target] =
        new Closure(
            function.id(),
            MoveType.tags(function.typeArguments()),
            mask,
            captured,
            List.of(layouts),
            function);
  }

  void unpack(Op op, int first) {
    StructValue value = (StructValue) objects[first];
    if (value.variant != op.immediate) {
      throw wrongVariant(op.type, value);
    }
    gas.releaseMemory((long) Values.BASE_SIZE * value.size());
    System.arraycopy(value.words, 0, words, first, value.words.length);
    System.arraycopy(value.objects, 0, objects, first, value.size());
  }

  /** Merges what a closure captured into the arguments that start at {@code first}. */
  void spread(Closure closure, int first, int parameterCount) {
    reserve(first + parameterCount);
    int captured = closure.captured.size();
    gas.releaseMemory((long) Values.BASE_SIZE * captured);
    for (int parameter = parameterCount - 1; captured > 0; parameter--) {
      if (Closure.captures(closure.mask(), parameter)) {
        set(first + parameter, closure.captured.get(--captured));
      } else {
        assign(first + parameter, first + parameter - captured);
      }
    }
  }

  void packVector(MoveType element, int target, int first, int count) {
    element.layout();
    gas.useMemory((long) count * element.kind().packedSize());
    VectorValue vector = new VectorValue(element.kind(), count);
    for (int i = 0; i < count; i++) {
      vector.push(this, first + i);
    }
    objects[target] = vector;
  }

  void unpackVector(int first, int count) {
    VectorValue vector = (VectorValue) objects[first];
    vector.checkSize(count);
    gas.releaseMemory((long) count * vector.element.packedSize());
    for (int i = count - 1; i >= 0; i--) {
      vector.pop(this, first + i);
    }
  }

  void borrowElement(int target, int reference, long index) {
    VectorValue vector = vector(reference);
    refer(target, vector, vector.checkIndex(index));
  }

  void push(int reference, int value) {
    VectorValue vector = changing(reference);
    gas.useMemory(vector.element.packedSize());
    vector.push(this, value);
  }

  void pop(int target, int reference) {
    VectorValue vector = changing(reference);
    vector.pop(this, target);
    gas.releaseMemory(vector.element.packedSize());
  }

  private StructValue gather(int variant, Layout[] fields, int first) {
    gas.useMemory((long) Values.BASE_SIZE * fields.length);
    StructValue struct = new StructValue(variant, NO_WORDS, new Object[fields.length]);
    for (int i = 0; i < fields.length; i++) {
      if (!fields[i].kind.isWord()) {
        struct.objects[i] = objects[first + i];
      } else if (struct.words.length == 0) {
        struct.words = Arrays.copyOfRange(words, first, first + fields.length);
      }
    }
    return struct;
  }

  private Cells container(int reference) {
    return (Cells) objects[reference];
  }

  private Cells target(int reference) {
    Cells container = container(reference);
    container.written = true;
    return container;
  }

  private int index(int reference) {
    return (int) words[reference];
  }

  private static StatusException wrongVariant(MoveType type, StructValue value) {
    return new StatusException(
        StatusCode.STRUCT_VARIANT_MISMATCH,
        "The code expects another variant of "
            + type
            + " than "
            + type.variants().get(value.variant).name()
            + ".");
  }
}
