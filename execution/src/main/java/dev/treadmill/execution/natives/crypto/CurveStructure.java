package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.crypto.field.FieldElement;
import dev.treadmill.execution.crypto.field.Residue;
import dev.treadmill.execution.crypto.pairing.Group;
import dev.treadmill.execution.crypto.pairing.Point;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.value.Value;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** A group of points: {@code G1} or {@code G2}. */
final class CurveStructure<F extends FieldElement<F>> extends Structure<Point<F>> {
  private static final int COORDINATES = 3;
  private static final int SCALAR_BITS = 255;

  private final Group<F> group;
  private final Map<String, Format<Point<F>>> formats;

  CurveStructure(String name, Group<F> group, String pricePrefix) {
    super(
        Operation.prices(pricePrefix + "proj_", operation -> operation.onCurve),
        COORDINATES * group.byteLength(true));
    this.group = group;
    this.formats =
        Map.of(
            "Format" + name + "Compr", pointFormat(pricePrefix, true),
            "Format" + name + "Uncompr", pointFormat(pricePrefix, false));
  }

  @Override
  BigInteger order() {
    return group.order();
  }

  @Override
  Point<F> zero() {
    return one().infinity();
  }

  @Override
  Point<F> one() {
    return group.generator();
  }

  @Override
  Point<F> add(Point<F> left, Point<F> right) {
    return left.add(right);
  }

  @Override
  Point<F> negate(Point<F> element) {
    return element.negate();
  }

  @Override
  Point<F> times(Point<F> element, BigInteger factor) {
    return element.multiply(factor);
  }

  @Override
  Point<F> random(Random source) {
    return one().multiply(new Residue(BigInteger.ONE, order()).random(source).value());
  }

  @Override
  boolean same(Point<F> left, Point<F> right) {
    return left.sameAs(right);
  }

  @Override
  Optional<Format<Point<F>>> format(String name) {
    return Optional.ofNullable(formats.get(name));
  }

  /** Keeps the sum of each point times its factor, for the price of Pippenger's method. */
  Value combine(NativeContext context, Value handles, List<BigInteger> factors) {
    int count = factors.size();
    int windowBits = count < 32 ? 3 : BigInteger.valueOf(count - 1L).bitLength() * 69 / 100 + 2;
    long windows = (SCALAR_BITS + windowBits - 1L) / windowBits;
    long buckets = 1L << windowBits;
    price(context, Operation.NORMALIZE).charge(context, count);
    price(context, Operation.ADD).charge(context, windows * (count + buckets + 1));
    price(context, Operation.DOUBLE).charge(context, windows * buckets);
    return keep(context, group.combine(getAll(context, handles), factors));
  }

  private Format<Point<F>> pointFormat(String pricePrefix, boolean compressed) {
    String suffix = compressed ? "_comp" : "_uncomp";
    Price encoding = Price.framework(pricePrefix + "affine_serialize" + suffix);
    Price decoding = Price.framework(pricePrefix + "affine_deser" + suffix);
    return new Format<>(
        group.byteLength(compressed),
        (context, point) -> {
          charge(context, Operation.NORMALIZE);
          encoding.charge(context);
          return group.encode(point, compressed);
        },
        (context, bytes) -> {
          decoding.charge(context);
          return group.decode(bytes, compressed).filter(group::contains);
        });
  }
}
