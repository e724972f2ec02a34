package dev.treadmill.cli.account;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Scheme;
import picocli.CommandLine.Option;

/** The options that give a resource account's seed. */
public final class Seed {
  enum Encoding {
    BCS,
    UTF8,
    HEX
  }

  @Option(
      names = "--seed",
      paramLabel = "TEXT",
      required = true,
      description = "Tells an account's resource accounts apart.")
  String text;

  @Option(
      names = "--seed-encoding",
      paramLabel = "FORM",
      description = "How it becomes bytes: bcs, the default, utf8 or hex.")
  Encoding encoding = Encoding.BCS;

  public Bytes bytes() {
    try {
      return switch (encoding) {
        case BCS -> Bytes.wrap(new BcsWriter().string(text).toArray());
        case UTF8 -> Bytes.utf8(text);
        case HEX -> Bytes.fromHex(text);
      };
    } catch (IllegalArgumentException e) {
      throw new CommandException(CommandException.USAGE, "Cannot read --seed. " + e.getMessage());
    }
  }

  public Address accountOf(Address creator) {
    return Scheme.RESOURCE_ACCOUNT.derive(creator.toArray(), bytes().toArray());
  }
}
