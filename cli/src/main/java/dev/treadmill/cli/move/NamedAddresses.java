package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.genesis.DerivedAccounts;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.Identifiers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The {@code --named-addresses} option. */
final class NamedAddresses {
  /** Stands for the sender, as the name of the usual profile does for {@code aptos move}. */
  static final String DEFAULT = "default";

  @Option(
      names = "--named-addresses",
      paramLabel = "NAME=ADDRESS",
      split = ",",
      description = "Values for named addresses. `default` is the sender, or genesis account 0.")
  List<String> assignments = new ArrayList<>();

  /** Account 0 of a chain with the default genesis. */
  static Address firstDefaultAccount() {
    return DerivedAccounts.DEFAULT.keys().get(0).address();
  }

  /** The names with their values as written. */
  Map<String, String> written() {
    Map<String, String> written = new LinkedHashMap<>();
    for (String assignment : assignments) {
      List<String> sides = List.of(assignment.strip().split("\\s*=\\s*", -1));
      if (sides.size() != 2 || !Identifiers.isValid(sides.get(0))) {
        throw new CommandException(
            CommandException.USAGE,
            "--named-addresses takes NAME=ADDRESS, not '" + assignment + "'.");
      }
      if (written.put(sides.get(0), sides.get(1)) != null) {
        throw new CommandException(
            CommandException.USAGE, "--named-addresses gives " + sides.get(0) + " twice.");
      }
    }
    return written;
  }

  Map<String, Address> resolve(Supplier<Address> defaultAccount) {
    Map<String, Address> values = new LinkedHashMap<>();
    written().forEach((name, value) -> values.put(name, parse(name, value, defaultAccount)));
    return values;
  }

  static Address parse(String name, String value, Supplier<Address> defaultAccount) {
    try {
      return value.equals(DEFAULT) ? defaultAccount.get() : Address.parse(value);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE,
          "'" + value + "', given for " + name + ", is not an address. " + e.getMessage());
    }
  }
}
