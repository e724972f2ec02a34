package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.crypto.field.Residue;
import dev.treadmill.execution.crypto.ristretto.Ristretto;
import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bouncycastle.crypto.digests.SHA512Digest;

/** The natives of {@code ristretto255} for scalars, which Move holds as their 32 bytes. */
final class ScalarNatives {
  private static final String MODULE = "ristretto255";

  private static final Price IS_CANONICAL = price("is_canonical");
  private static final Price FROM_UNIFORM = price("uniform_from_64_bytes");
  private static final Price.Linear SHA_512 =
      price("sha512_per_hash").plus("scalar_sha512_per_byte");

  private ScalarNatives() {}

  static void register(NativeRegistry.Builder natives) {
    Map.<String, Function<Arguments, Residue>>of(
            "from_u64", arguments -> Ristretto.ONE.valueOf(arguments.bigInteger(0)),
            "from_u128", arguments -> Ristretto.ONE.valueOf(arguments.bigInteger(0)),
            "reduced_from_32_bytes", arguments -> scalar(arguments, 0),
            "uniform_from_64_bytes", arguments -> scalar(arguments, 0),
            "invert", arguments -> invert(scalar(arguments, 0)),
            "neg", arguments -> scalar(arguments, 0).negate(),
            "add", arguments -> scalar(arguments, 0).add(scalar(arguments, 1)),
            "sub", arguments -> scalar(arguments, 0).subtract(scalar(arguments, 1)),
            "mul", arguments -> scalar(arguments, 0).multiply(scalar(arguments, 1)))
        .forEach(
            (name, compute) ->
                natives.add(MODULE, "scalar_" + name + "_internal", priced(price(name), compute)));
    natives
        .add(MODULE, "scalar_is_canonical_internal", ScalarNatives::isCanonical)
        .add(MODULE, "scalar_from_sha512_internal", ScalarNatives::fromHash);
  }

  static void registerTestOnly(NativeRegistry.Builder natives) {
    natives.add(
        MODULE,
        "random_scalar_internal",
        (context, arguments) -> result(Ristretto.ONE.random(new SecureRandom())));
  }

  static Residue scalar(Arguments arguments, int index) {
    return Ristretto.reduce(arguments.bytes(index));
  }

  static byte[] sha512(NativeContext context, byte[] message) {
    SHA_512.charge(context, message.length);
    SHA512Digest digest = new SHA512Digest();
    digest.update(message, 0, message.length);
    byte[] hash = new byte[digest.getDigestSize()];
    digest.doFinal(hash, 0);
    return hash;
  }

  private static NativeFunction priced(Price price, Function<Arguments, Residue> compute) {
    return (context, arguments) -> {
      price.charge(context);
      return result(compute.apply(arguments));
    };
  }

  private static List<Value> isCanonical(NativeContext context, Arguments arguments) {
    IS_CANONICAL.charge(context);
    return List.of(Value.bool(Ristretto.ONE.decode(arguments.bytes(0)).isPresent()));
  }

  private static List<Value> fromHash(NativeContext context, Arguments arguments) {
    FROM_UNIFORM.charge(context);
    return result(Ristretto.reduce(sha512(context, arguments.bytes(0))));
  }

  /** Zero gives zero, as on Aptos. */
  private static Residue invert(Residue scalar) {
    return scalar.isZero() ? scalar : scalar.invert();
  }

  private static List<Value> result(Residue scalar) {
    return List.of(Value.bytes(scalar.encode()));
  }

  private static Price price(String name) {
    return Price.framework("ristretto255.scalar_" + name);
  }
}
