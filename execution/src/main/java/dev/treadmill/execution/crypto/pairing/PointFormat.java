package dev.treadmill.execution.crypto.pairing;

import dev.treadmill.execution.crypto.field.FieldElement;
import dev.treadmill.execution.crypto.field.LittleEndian;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** A way to write a point: x, then y unless it is compressed, with flags in the unused top bits. */
enum PointFormat {
  /**
   * For BLS12-381. Coordinates are big-endian, and the flags are in the first byte. No stray bit is
   * allowed.
   */
  ZCASH {
    private static final int COMPRESSED = 0x80;
    private static final int UPPER_Y = 0x20;

    @Override
    <F extends FieldElement<F>> byte[] encode(Group<F> group, Point<F> point, boolean compressed) {
      ByteBuffer out = ByteBuffer.allocate(group.byteLength(compressed));
      int flags = compressed ? COMPRESSED : 0;
      if (point.isInfinity()) {
        flags |= INFINITY;
      } else {
        Point.Affine<F> affine = point.affine();
        out.put(LittleEndian.reverse(affine.x().encode()));
        if (!compressed) {
          out.put(LittleEndian.reverse(affine.y().encode()));
        } else if (affine.y().isUpperHalf()) {
          flags |= UPPER_Y;
        }
      }
      return out.put(0, (byte) (out.get(0) | flags)).array();
    }

    @Override
    <F extends FieldElement<F>> Optional<Point<F>> decode(
        Group<F> group, byte[] bytes, boolean compressed) {
      int flags = bytes[0];
      if (((flags & COMPRESSED) != 0) != compressed) {
        return Optional.empty();
      }
      if ((flags & INFINITY) != 0) {
        return Optional.of(group.generator().infinity())
            .filter(point -> Arrays.equals(bytes, encode(group, point, compressed)));
      }
      if (compressed) {
        bytes[0] = (byte) (flags & ~(COMPRESSED | UPPER_Y));
      }
      Optional<F> first = group.coordinate(LittleEndian.reverse(part(group, bytes, 0)));
      if (compressed) {
        return first.flatMap(x -> group.pointAt(x, (flags & UPPER_Y) != 0));
      }
      Optional<F> second = group.coordinate(LittleEndian.reverse(part(group, bytes, 1)));
      return first.flatMap(x -> second.flatMap(y -> group.pointAt(x, y)));
    }
  },

  /**
   * For BN254. Coordinates are little-endian, and the flags are in the last byte. As on Aptos, the
   * flag for infinity is believed beside any coordinates, and that for y is ignored beside y
   * itself.
   */
  ARKWORKS {
    private static final int UPPER_Y = 0x80;

    @Override
    <F extends FieldElement<F>> byte[] encode(Group<F> group, Point<F> point, boolean compressed) {
      ByteBuffer out = ByteBuffer.allocate(group.byteLength(compressed));
      int flags = INFINITY;
      if (!point.isInfinity()) {
        Point.Affine<F> affine = point.affine();
        out.put(affine.x().encode());
        if (!compressed) {
          out.put(affine.y().encode());
        }
        flags = affine.y().isUpperHalf() ? UPPER_Y : 0;
      }
      int last = out.capacity() - 1;
      return out.put(last, (byte) (out.get(last) | flags)).array();
    }

    @Override
    <F extends FieldElement<F>> Optional<Point<F>> decode(
        Group<F> group, byte[] bytes, boolean compressed) {
      int last = bytes.length - 1;
      int flags = bytes[last] & (UPPER_Y | INFINITY);
      bytes[last] = (byte) (bytes[last] & ~flags);
      Optional<F> x = group.coordinate(part(group, bytes, 0));
      Optional<F> y = compressed ? x : group.coordinate(part(group, bytes, 1));
      if (x.isEmpty() || y.isEmpty() || flags == (UPPER_Y | INFINITY)) {
        return Optional.empty();
      }
      if (flags == INFINITY) {
        return Optional.of(group.generator().infinity());
      }
      return compressed
          ? group.pointAt(x.get(), flags == UPPER_Y)
          : group.pointAt(x.get(), y.get());
    }
  };

  static final int INFINITY = 0x40;

  abstract <F extends FieldElement<F>> byte[] encode(
      Group<F> group, Point<F> point, boolean compressed);

  /** Takes over an array of the right length. */
  abstract <F extends FieldElement<F>> Optional<Point<F>> decode(
      Group<F> group, byte[] bytes, boolean compressed);

  static byte[] part(Group<?> group, byte[] bytes, int index) {
    int width = group.byteLength(true);
    return Arrays.copyOfRange(bytes, index * width, (index + 1) * width);
  }
}
