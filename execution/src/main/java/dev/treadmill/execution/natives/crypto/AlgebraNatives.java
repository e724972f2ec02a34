package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.crypto.field.FieldElement;
import dev.treadmill.execution.crypto.field.LittleEndian;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bouncycastle.util.BigIntegers;

/** The natives of {@code crypto_algebra} that work within one structure. */
final class AlgebraNatives {
  private static final String MODULE = "crypto_algebra";

  /** One call, in the structure of its first type argument. */
  private record Call<E>(Structure<E> in, NativeContext context, Arguments arguments) {
    E operand(int index) {
      return in.get(context, arguments.value(index));
    }

    List<Value> compute(Operation operation) {
      in.charge(context, operation);
      E result =
          switch (operation) {
            case ZERO -> in.zero();
            case ONE -> in.one();
            case FROM_U64 -> in.times(in.one(), arguments.bigInteger(0));
            case NEGATE -> in.negate(operand(0));
            case DOUBLE -> in.add(operand(0), operand(0));
            case ADD -> in.add(operand(0), operand(1));
            case SUBTRACT -> in.add(operand(0), in.negate(operand(1)));
            default -> throw new IllegalArgumentException(operation + " has a native of its own.");
          };
      return List.of(in.keep(context, result));
    }

    List<Value> scale() {
      Algebra algebra = Algebra.of(context).expect(context, 1, "Fr");
      in.charge(context, Operation.SCALE);
      BigInteger factor = algebra.fr.get(context, arguments.value(1)).value();
      return List.of(in.keep(context, in.times(operand(0), factor)));
    }

    List<Value> areEqual() {
      in.charge(context, Operation.EQUAL);
      return List.of(Value.bool(in.same(operand(0), operand(1))));
    }

    List<Value> order() {
      BigInteger order = in.order();
      return List.of(
          Value.bytes(LittleEndian.write(order, BigIntegers.getUnsignedByteLength(order))));
    }

    List<Value> serialize() {
      return List.of(Value.bytes(format().encode().apply(context, operand(0))));
    }

    List<Value> deserialize() {
      Structure.Format<E> format = format();
      return maybe(
          arguments.value(0).length() == format.length()
              ? format.decode().apply(context, arguments.bytes(0))
              : Optional.empty());
    }

    List<Value> random() {
      return List.of(in.keep(context, in.random(new SecureRandom())));
    }

    List<Value> maybe(Optional<E> element) {
      return List.of(
          Value.bool(element.isPresent()),
          element.map(each -> in.keep(context, each)).orElse(Value.u64(0)));
    }

    private Structure.Format<E> format() {
      return in.format(Algebra.of(context).marker(context, 1))
          .orElseThrow(() -> context.abort(Structure.NOT_IMPLEMENTED));
    }
  }

  private AlgebraNatives() {}

  static void register(NativeRegistry.Builder natives) {
    Map.of(
            "zero_internal", Operation.ZERO,
            "one_internal", Operation.ONE,
            "from_u64_internal", Operation.FROM_U64,
            "neg_internal", Operation.NEGATE,
            "double_internal", Operation.DOUBLE,
            "add_internal", Operation.ADD,
            "sub_internal", Operation.SUBTRACT)
        .forEach(
            (name, operation) ->
                natives.add(MODULE, name, anywhere(call -> call.compute(operation))));
    natives
        .add(MODULE, "mul_internal", inField(Operation.MULTIPLY))
        .add(MODULE, "sqr_internal", inField(Operation.SQUARE))
        .add(MODULE, "div_internal", inField(Operation.DIVIDE))
        .add(MODULE, "inv_internal", inField(Operation.INVERT))
        .add(MODULE, "scalar_mul_internal", anywhere(Call::scale))
        .add(MODULE, "eq_internal", anywhere(Call::areEqual))
        .add(MODULE, "order_internal", anywhere(Call::order))
        .add(MODULE, "serialize_internal", anywhere(Call::serialize))
        .add(MODULE, "deserialize_internal", anywhere(Call::deserialize));
    PairingNatives.register(natives);
  }

  static void registerTestOnly(NativeRegistry.Builder natives) {
    natives.add(MODULE, "rand_insecure_internal", anywhere(Call::random));
  }

  private static NativeFunction anywhere(Function<Call<?>, List<Value>> work) {
    return (context, arguments) ->
        work.apply(new Call<>(Algebra.structure(context), context, arguments));
  }

  private static NativeFunction inField(Operation operation) {
    return (context, arguments) -> {
      if (!(Algebra.structure(context) instanceof FieldStructure<?> field)) {
        throw context.abort(Structure.NOT_IMPLEMENTED);
      }
      return multiply(new Call<>(field, context, arguments), operation);
    };
  }

  private static <E extends FieldElement<E>> List<Value> multiply(
      Call<E> call, Operation operation) {
    E first = call.operand(0);
    E last = call.operand(call.arguments().size() - 1);
    if (operation == Operation.DIVIDE) {
      call.in().charge(call.context(), Operation.EQUAL);
      if (last.isZero()) {
        return call.maybe(Optional.empty());
      }
    }
    call.in().charge(call.context(), operation);
    return switch (operation) {
      case DIVIDE -> call.maybe(Optional.of(first.multiply(last.invert())));
      case INVERT -> call.maybe(first.isZero() ? Optional.empty() : Optional.of(first.invert()));
      default -> List.of(call.in().keep(call.context(), first.multiply(last)));
    };
  }
}
