package dev.treadmill.fork;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.HashMap;
import java.util.Map;

/** Reads the BCS in which a fullnode gives its state. Anything else is a {@link BcsException}. */
public final class Replies {
  private Replies() {}

  /** An item with whichever form of metadata it has. */
  public static StateValue stateValue(Bytes reply) {
    return BcsReader.decode(
        reply.unwrap(),
        in -> {
          boolean hasMetadata = in.bool();
          Bytes data = in.bytes();
          if (!hasMetadata) {
            return StateValue.of(data);
          }
          boolean hasBytesDeposit = in.bool();
          StateValue value = new StateValue(data, in.u64(), hasBytesDeposit ? in.u64() : 0);
          in.u64(); // The time of its creation.
          return value;
        });
  }

  /** The user's transaction at the head of a committed one, whose effects follow it. */
  public static SignedTransaction userTransaction(Bytes reply) {
    BcsReader in = new BcsReader(reply.unwrap());
    in.onlyVariant("state of a transaction");
    in.skip(Long.BYTES).onlyVariant("kind of transaction");
    return SignedTransaction.read(in);
  }

  /** A page of an account's resources, with its groups opened. */
  public static Map<StructTag, Bytes> resources(Bytes reply) {
    return ResourceGroup.decode(reply).members();
  }

  /** A page of an account's modules, by name. */
  public static Map<String, Bytes> modules(Bytes reply) {
    Map<String, Bytes> modules = new HashMap<>();
    BcsReader.decode(
        reply.unwrap(),
        in ->
            in.list(
                each -> {
                  String name = each.string().replaceFirst("^0x\\p{XDigit}+::", "");
                  if (!Identifiers.isValid(name)) {
                    throw each.error("a module has no valid name");
                  }
                  modules.put(name, each.bytes());
                  return name;
                }));
    return modules;
  }
}
