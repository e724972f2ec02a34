package dev.treadmill.execution.natives.crypto;

import cafe.cryptography.curve25519.RistrettoElement;
import dev.treadmill.execution.crypto.field.Residue;
import dev.treadmill.execution.crypto.ristretto.Ristretto;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The natives of {@code ristretto255} for points. */
final class PointNatives {
  private static final String MODULE = "ristretto255";

  private static final Price COMPRESS = price("point_compress");
  private static final Price DECOMPRESS = price("point_decompress");
  private static final Price EQUALS = price("point_equals");
  private static final Price MULTIPLY = price("point_mul");
  private static final Price READ_POINT = price("point_parse_arg");
  private static final Price READ_SCALAR = price("scalar_parse_arg");

  private static final long NO_HANDLE = -1;

  /** One call, with readers for its arguments. */
  private record Call(NativeContext context, Arguments arguments) {
    RistrettoElement point(int index) {
      return Points.byStruct(context, arguments.value(index));
    }

    RistrettoElement handle(int index) {
      return Points.byHandle(context, arguments.value(index));
    }

    Residue scalar(int index) {
      return ScalarNatives.scalar(arguments, index);
    }

    byte[] bytes() {
      return arguments.bytes(0);
    }
  }

  private PointNatives() {}

  static void register(NativeRegistry.Builder natives) {
    Map.of(
            "point_identity", making("point_identity", call -> RistrettoElement.IDENTITY),
            "point_clone", making("point_clone", call -> call.handle(0)),
            "basepoint_mul",
                making("basepoint_mul", call -> Ristretto.multiplyBase(call.scalar(0))),
            "basepoint_double_mul", making("basepoint_double_mul", PointNatives::multiplyWithBase),
            "double_scalar_mul", making("point_double_mul", PointNatives::multiplyTwo),
            "new_point_from_64_uniform_bytes", mapping(Call::bytes),
            "new_point_from_sha512",
                mapping(call -> ScalarNatives.sha512(call.context(), call.bytes())))
        .forEach((name, function) -> natives.add(MODULE, name + "_internal", function));
    Map.<String, Function<Call, RistrettoElement>>of(
            "point_add", call -> call.point(0).add(call.point(1)),
            "point_sub", call -> call.point(0).subtract(call.point(1)),
            "point_neg", call -> call.point(0).negate(),
            "point_mul", call -> Ristretto.multiply(call.point(0), call.scalar(1)))
        .forEach(
            (name, compute) -> natives.add(MODULE, name + "_internal", updating(name, compute)));
    natives
        .add(MODULE, "point_equals", PointNatives::areEqual)
        .add(MODULE, "point_compress_internal", PointNatives::compress)
        .add(MODULE, "point_decompress_internal", PointNatives::decompress)
        .add(MODULE, "point_is_canonical_internal", PointNatives::isCanonical)
        .add(MODULE, "multi_scalar_mul_internal", PointNatives::multiplyAll);
  }

  private static NativeFunction making(String priceName, Function<Call, RistrettoElement> compute) {
    Price price = price(priceName);
    return (context, arguments) -> {
      price.charge(context);
      return List.of(Points.keep(context, compute.apply(new Call(context, arguments))));
    };
  }

  private static NativeFunction mapping(Function<Call, byte[]> uniformBytes) {
    return making(
        "point_from_64_uniform_bytes", uniformBytes.andThen(RistrettoElement::fromUniformBytes));
  }

  /** A native whose last argument says whether the result takes the place of its first. */
  private static NativeFunction updating(
      String priceName, Function<Call, RistrettoElement> compute) {
    Price price = price(priceName);
    return (context, arguments) -> {
      price.charge(context);
      RistrettoElement result = compute.apply(new Call(context, arguments));
      if (!arguments.bool(arguments.size() - 1)) {
        return List.of(Points.keep(context, result));
      }
      Value handle = arguments.value(0).field(0);
      Points.of(context).replace(handle, result);
      return List.of(handle);
    };
  }

  private static RistrettoElement multiplyWithBase(Call call) {
    return Ristretto.multiply(call.point(1), call.scalar(0))
        .add(Ristretto.multiplyBase(call.scalar(2)));
  }

  private static RistrettoElement multiplyTwo(Call call) {
    return Ristretto.multiply(call.handle(0), call.scalar(2))
        .add(Ristretto.multiply(call.handle(1), call.scalar(3)));
  }

  private static List<Value> multiplyAll(NativeContext context, Arguments arguments) {
    int count = arguments.value(1).length();
    READ_POINT.charge(context, count);
    READ_SCALAR.charge(context, count);
    MULTIPLY.charge(context, count / Math.max(1, BigInteger.valueOf(count + 1L).bitLength() - 1));
    Ristretto.Sum sum = new Ristretto.Sum();
    for (int i = 0; i < count; i++) {
      sum.plus(
          Ristretto.reduce(arguments.value(1).element(i).field(0).asBytes()),
          Points.byStruct(context, arguments.value(0).element(i)));
    }
    return List.of(Points.keep(context, sum.total()));
  }

  private static List<Value> areEqual(NativeContext context, Arguments arguments) {
    EQUALS.charge(context);
    Call call = new Call(context, arguments);
    return List.of(Value.bool(call.point(0).equals(call.point(1))));
  }

  private static List<Value> compress(NativeContext context, Arguments arguments) {
    COMPRESS.charge(context);
    return List.of(Value.bytes(Ristretto.encode(Points.byStruct(context, arguments.value(0)))));
  }

  private static List<Value> decompress(NativeContext context, Arguments arguments) {
    DECOMPRESS.charge(context);
    Optional<Value> handle =
        Ristretto.decode(arguments.bytes(0)).map(point -> Points.keep(context, point));
    return List.of(handle.orElse(Value.u64(NO_HANDLE)), Value.bool(handle.isPresent()));
  }

  private static List<Value> isCanonical(NativeContext context, Arguments arguments) {
    DECOMPRESS.charge(context);
    return List.of(Value.bool(Ristretto.decode(arguments.bytes(0)).isPresent()));
  }

  private static Price price(String name) {
    return Price.framework("ristretto255." + name);
  }
}
