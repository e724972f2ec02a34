package dev.treadmill.types.state;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import java.util.Optional;

/**
 * A change to one item.
 *
 * @param value empty if the item is deleted
 * @param creates whether the item did not exist before
 */
public record Write(StateKey key, Optional<StateValue> value, boolean creates) {
  private static final int DELETION = 2;
  private static final int CREATION = 3;
  private static final int MODIFICATION = 4;

  static Write read(BcsReader in) {
    StateKey key = StateKey.read(in);
    int variant = in.uleb128();
    return switch (variant) {
      case DELETION -> new Write(key, Optional.empty(), false);
      case CREATION, MODIFICATION ->
          new Write(key, Optional.of(StateValue.read(in)), variant == CREATION);
      default -> throw in.error(variant + " is no kind of write");
    };
  }

  void write(BcsWriter out) {
    key.write(out);
    if (value.isPresent()) {
      value.get().write(out.uleb128(creates ? CREATION : MODIFICATION));
    } else {
      out.uleb128(DELETION);
    }
  }
}
