package dev.treadmill.move.vm.value;

import dev.treadmill.types.Address;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Move value as the host and the natives see it.
 *
 * <p>A value does not know its type: whoever makes one answers for it having the type that its
 * receiver expects. Structs and vectors are shared rather than copied, as by a move, so a value
 * given away must not be used again; {@link #copy} it first.
 */
public final class Value {
  private final long word;
  private final @Nullable Object object;

  private Value(long word, @Nullable Object object) {
    this.word = word;
    this.object = object;
  }

  public static Value ofWord(long word) {
    return new Value(word, null);
  }

  public static Value ofObject(Object object) {
    return new Value(0, object);
  }

  public static Value bool(boolean value) {
    return ofWord(value ? 1 : 0);
  }

  public static Value u8(int value) {
    return ofWord(value & 0xff);
  }

  public static Value u16(int value) {
    return ofWord(value & 0xffff);
  }

  public static Value u32(long value) {
    return ofWord(value & 0xffff_ffffL);
  }

  /** Takes the 64 bits as unsigned. */
  public static Value u64(long value) {
    return ofWord(value);
  }

  public static Value u128(BigInteger value) {
    return integer(ValueKind.U128, value);
  }

  public static Value u256(BigInteger value) {
    return integer(ValueKind.U256, value);
  }

  /** An integer of any type, in which it must fit. */
  public static Value integer(ValueKind type, BigInteger value) {
    if (!type.isInteger() || !Arithmetic.fits(value, type)) {
      throw new IllegalArgumentException(value + " does not fit " + type + ".");
    }
    return type.isWord() ? ofWord(value.longValue()) : ofObject(value);
  }

  public static Value address(Address address) {
    return ofObject(address);
  }

  public static Value signer(Address account) {
    return signer(Signer.of(account));
  }

  public static Value signer(Signer signer) {
    return ofObject(signer);
  }

  /** A {@code vector<u8>} that takes over the array. */
  public static Value bytes(byte[] bytes) {
    return ofObject(VectorValue.wrap(bytes));
  }

  /** A {@code std::string::String}. */
  public static Value string(String text) {
    return struct(bytes(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** A vector whose element type is of the given kind. */
  public static Value vector(ValueKind element, List<Value> elements) {
    VectorValue vector = new VectorValue(element, elements.size());
    for (Value each : elements) {
      vector.push(each);
    }
    return ofObject(vector);
  }

  public static Value struct(Value... fields) {
    return struct(Arrays.asList(fields));
  }

  public static Value struct(List<Value> fields) {
    return ofObject(StructValue.of(StructValue.NO_VARIANT, fields));
  }

  /** A value of an enum, by the position of its variant. */
  public static Value variant(int variant, List<Value> fields) {
    return ofObject(StructValue.of(variant, fields));
  }

  public static Value reference(Reference reference) {
    return ofObject(reference);
  }

  /** A reference to {@code value} in a place of its own, as for a {@code &signer} parameter. */
  public static Value referenceTo(Value value) {
    return reference(Reference.to(value));
  }

  public boolean asBool() {
    return asLong() != 0;
  }

  /** An integer of up to 64 bits. A {@code u64} from 2^63 on comes out negative. */
  public long asLong() {
    if (object != null) {
      throw new IllegalStateException("The value is not an integer of up to 64 bits.");
    }
    return word;
  }

  /** An unsigned integer of any width, or a signed one of 128 or 256 bits. */
  public BigInteger asBigInteger() {
    return isWord() ? Arithmetic.widen(word, ValueKind.U64) : as(BigInteger.class);
  }

  /** An integer of the given type. */
  public BigInteger asInteger(ValueKind type) {
    return type.isWord() ? Arithmetic.widen(asLong(), type) : as(BigInteger.class);
  }

  public Address asAddress() {
    return as(Address.class);
  }

  public Signer asSigner() {
    return as(Signer.class);
  }

  public Closure asClosure() {
    return as(Closure.class);
  }

  public Reference asReference() {
    return as(Reference.class);
  }

  /** A copy of the contents of a {@code vector<u8>}. */
  public byte[] asBytes() {
    VectorValue vector = as(VectorValue.class);
    return Arrays.copyOf(vector.bytes, vector.size);
  }

  /** The text of a {@code std::string::String}. */
  public String asString() {
    return new String(field(0).asBytes(), StandardCharsets.UTF_8);
  }

  /** What a reference points to, uncopied; any other value is returned as it is. */
  public Value dereference() {
    return object instanceof Reference reference ? reference.get() : this;
  }

  /** The position of an enum value's variant. */
  public int variant() {
    return as(StructValue.class).variant;
  }

  public Value field(int index) {
    return as(StructValue.class).get(index);
  }

  public List<Value> fields() {
    StructValue struct = as(StructValue.class);
    return list(struct, struct.size());
  }

  /** The length of a vector. */
  public int length() {
    return as(VectorValue.class).size;
  }

  public Value element(int index) {
    VectorValue vector = as(VectorValue.class);
    return vector.get(vector.checkIndex(index));
  }

  public List<Value> elements() {
    VectorValue vector = as(VectorValue.class);
    return list(vector, vector.size);
  }

  public Value copy() {
    if (object == null) {
      return this;
    }
    Values.size(object);
    return ofObject(Values.copy(object));
  }

  /** Move's {@code ==}, for two values of one type. */
  public boolean sameAs(Value other) {
    Value a = dereference();
    Value b = other.dereference();
    if (a.object == null || b.object == null) {
      return a.asLong() == b.asLong();
    }
    return Values.size(a.object) == Values.size(b.object) && Values.same(a.object, b.object);
  }

  /** The size that Aptos's gas schedule goes by. A reference counts as itself, not its target. */
  public long abstractSize() {
    return Values.size(object);
  }

  boolean isWord() {
    return object == null;
  }

  public long heapSize() {
    return Values.heapSize(object);
  }

  public Object object() {
    return as(Object.class);
  }

  public <T> T as(Class<T> representation) {
    if (object == null || !representation.isInstance(object)) {
      throw new IllegalStateException("The value is no " + representation.getSimpleName() + ".");
    }
    return representation.cast(object);
  }

  private static List<Value> list(Cells cells, int count) {
    Value[] values = new Value[count];
    for (int i = 0; i < count; i++) {
      values[i] = cells.get(i);
    }
    return List.of(values);
  }
}
