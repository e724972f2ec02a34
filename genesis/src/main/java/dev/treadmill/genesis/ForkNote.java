package dev.treadmill.genesis;

import dev.treadmill.fork.ForkSpec;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import java.util.Optional;

/** Whose framework a fork runs, and why. Its first transaction stores this. */
public record ForkNote(ForkSpec.Framework framework, String reason) {
  static final StateKey.Internal KEY = new StateKey.Internal(Bytes.utf8("fork"));

  public static Optional<ForkNote> of(StateView state) {
    return state
        .data(KEY)
        .map(
            note ->
                BcsReader.decode(
                    note.unwrap(),
                    in -> new ForkNote(ForkSpec.Framework.parse(in.string()), in.string())));
  }

  Bytes encode() {
    return Bytes.wrap(new BcsWriter().string(framework.toString()).string(reason).toArray());
  }
}
