package dev.treadmill.types.transaction;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.TypeTag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A call of a published function. A view request has the same shape and encoding. */
public record EntryFunction(MemberId function, List<TypeTag> typeArguments, List<Bytes> arguments)
    implements Executable {
  public EntryFunction {
    typeArguments = List.copyOf(typeArguments);
    arguments = List.copyOf(arguments);
  }

  /** A call without type arguments; each argument is given as the way to write it. */
  @SafeVarargs
  public static EntryFunction of(String function, Consumer<BcsWriter>... arguments) {
    List<Bytes> encoded = new ArrayList<>();
    for (Consumer<BcsWriter> argument : arguments) {
      encoded.add(Bytes.wrap(BcsWriter.encode(argument)));
    }
    return new EntryFunction(MemberId.parse(function), List.of(), encoded);
  }

  public EntryFunction withTypes(TypeTag... types) {
    return new EntryFunction(function, List.of(types), arguments);
  }

  public static EntryFunction read(BcsReader in) {
    return new EntryFunction(MemberId.read(in), in.list(TypeTag::read), in.list(BcsReader::bytes));
  }

  @Override
  public void write(BcsWriter out) {
    out.put(function::write).list(typeArguments, TypeTag::write).byteStrings(arguments);
  }
}
