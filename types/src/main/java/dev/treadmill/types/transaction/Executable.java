package dev.treadmill.types.transaction;

import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.TypeTag;
import java.util.List;

/** The code that a transaction asks to run. */
public sealed interface Executable permits EntryFunction, Script {
  List<TypeTag> typeArguments();

  /** The BCS of each argument, signers left out. */
  List<Bytes> arguments();

  void write(BcsWriter out);
}
