package dev.treadmill.cli.move;

import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.Identifiers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --named-addresses} option. */
final class NamedAddresses {
  @Option(
      names = "--named-addresses",
      paramLabel = "NAME=ADDRESS",
      split = ",",
      description =
          "Values for named addresses. A value may be `default`, which is the sender, or a profile's name.")
  List<String> assignments = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  /** The names with their values as written. */
  Map<String, String> written() {
    Map<String, String> written = new LinkedHashMap<>();
    for (String assignment : assignments.stream().filter(each -> !each.isBlank()).toList()) {
      List<String> sides = List.of(assignment.strip().split("\\s*=\\s*", -1));
      if (sides.size() != 2 || !Identifiers.isValid(sides.get(0))) {
        throw new CommandException(
            CommandException.USAGE,
            "--named-addresses takes NAME=ADDRESS, not '" + assignment + "'.");
      }
      // The Aptos CLI takes the last value, and scripts that join lists count on it.
      if (written.put(sides.get(0), sides.get(1)) != null
          && !Shell.of(command).persona().isShim()) {
        throw new CommandException(
            CommandException.USAGE, "--named-addresses gives " + sides.get(0) + " twice.");
      }
    }
    return written;
  }

  Map<String, Address> resolve(Accounts accounts) {
    Map<String, Address> values = new LinkedHashMap<>();
    written().forEach((name, value) -> values.put(name, parse(name, value, accounts)));
    return values;
  }

  static Address parse(String name, String value, Accounts accounts) {
    try {
      return accounts.address(value);
    } catch (CommandException e) {
      throw new CommandException(
          e.exitCode(), "Cannot read the value given for " + name + ". " + e.getMessage());
    }
  }
}
