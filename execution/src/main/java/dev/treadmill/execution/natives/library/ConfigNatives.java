package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import java.util.List;

/** The natives that a network's own framework calls when an epoch changes. */
final class ConfigNatives {
  private static final Price GET_USAGE = Price.framework("state_storage.get_usage.base");

  /** Three weights, a threshold, two windows, a switch and a count of epochs. */
  private static final int REPUTATION_BYTES = 3 * 8 + 4 + 2 * 8 + 1 + 4;

  private ConfigNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("consensus_config", "validator_txn_enabled_internal", ConfigNatives::validatorsSubmit)
        .add(
            "state_storage",
            "get_state_storage_usage_only_at_epoch_beginning",
            ConfigNatives::usage);
  }

  /** No items and no bytes, which is what Aptos answers for a state whose size is not tracked. */
  private static List<Value> usage(NativeContext context, Arguments arguments) {
    GET_USAGE.charge(context);
    return List.of(Value.struct(Value.u64(0), Value.u64(0)));
  }

  /** A configuration that cannot be read counts as the default, which has this switched off. */
  private static List<Value> validatorsSubmit(NativeContext context, Arguments arguments) {
    try {
      return List.of(Value.bool(BcsReader.decode(arguments.bytes(0), ConfigNatives::readSwitch)));
    } catch (BcsException unreadable) {
      return List.of(Value.bool(false));
    }
  }

  /** Reads an {@code OnChainConsensusConfig}. Its third version brought the switch. */
  private static boolean readSwitch(BcsReader in) {
    int version = variant(in, 4) + 1;
    if (version < 3) {
      skipLeaderSettings(in);
      return false;
    }
    skipAlgorithm(in);
    boolean enabled = variant(in, 2) == 1;
    if (enabled) {
      in.fixed(2 * Long.BYTES);
    }
    if (version == 4 && in.bool()) {
      in.u64();
    }
    return enabled;
  }

  /** The variants are Jolteon, DAG, and Jolteon with one more switch. */
  private static void skipAlgorithm(BcsReader in) {
    int algorithm = variant(in, 3);
    if (algorithm == 1) {
      in.u64();
      if (variant(in, 2) == 1) {
        skipReputation(in);
      }
      return;
    }
    skipLeaderSettings(in);
    in.bool();
    if (algorithm == 2) {
      in.bool();
    }
  }

  /** The proposer is fixed, rotates, is chosen by reputation, or is listed for each round. */
  private static void skipLeaderSettings(BcsReader in) {
    in.bool();
    in.fixed(2 * Long.BYTES);
    switch (variant(in, 4)) {
      case 2 -> skipReputation(in);
      case 3 -> in.list(entry -> entry.fixed(Long.BYTES + Address.LENGTH));
      default -> in.u32();
    }
    in.u64();
  }

  private static void skipReputation(BcsReader in) {
    variant(in, 2);
    in.fixed(REPUTATION_BYTES);
  }

  private static int variant(BcsReader in, int count) {
    int variant = in.uleb128();
    if (variant >= count) {
      throw in.error("a consensus configuration has no variant " + variant);
    }
    return variant;
  }
}
