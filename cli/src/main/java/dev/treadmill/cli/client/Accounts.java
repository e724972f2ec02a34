package dev.treadmill.cli.client;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.profile.Profile;
import dev.treadmill.cli.profile.Profiles;
import dev.treadmill.genesis.DerivedAccounts;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one reader of accounts as people type them: {@code 0xa} or {@code @0xa}, {@code default}, a
 * profile's name, or {@code account3} for a genesis account.
 *
 * @param own what {@code default} stands for, except under a shim, where it is a profile's name
 */
public record Accounts(Shell shell, Supplier<Address> own, Supplier<List<Ed25519Key>> genesisKeys) {
  public static final String HELP =
      "An address, a genesis account's index, `default`, or a profile's name.";

  private static final Pattern GENESIS_NAME = Pattern.compile("account([0-9]{1,20})");

  /** For a command that has no node, and so takes the genesis to be the default one. */
  public static Accounts offline(Shell shell) {
    Supplier<List<Ed25519Key>> keys = () -> DerivedAccounts.DEFAULT.keys();
    return new Accounts(shell, () -> keys.get().get(0).address(), keys);
  }

  /**
   * Reads what a command takes as an account. Outside a shim, a bare number is a genesis account.
   */
  public Address account(String text) {
    return isIndex(text) ? genesisKey(text).address() : address(text);
  }

  /** Reads an address inside a Move name or value, where a bare number is hex. */
  public Address address(String text) {
    String name = text.strip();
    boolean shim = shell.persona().isShim();
    if (name.equals(Profile.DEFAULT) && !shim) {
      return own.get();
    }
    // To the Aptos CLI, a short word such as "cafe" is a profile's name before it is a number.
    if (name.matches(shim ? "@?(0[xX].*|\\p{XDigit}{64})" : "@?(0[xX].*|\\p{XDigit}*)")) {
      return literal(name);
    }
    Profiles profiles = Profiles.nearest(shell);
    Optional<Profile> profile = profiles.find(name);
    if (profile.isPresent()) {
      return profile.get().account();
    }
    Matcher genesis = GENESIS_NAME.matcher(name);
    if (genesis.matches()) {
      return genesisKey(genesis.group(1)).address();
    }
    if (name.matches("@?\\p{XDigit}+")) {
      return literal(name);
    }
    throw new CommandException(
        CommandException.USAGE,
        "'"
            + text
            + "' is not an address, and "
            + profiles.file()
            + " has no profile of that name.");
  }

  /**
   * Spells out the addresses in a function's or a type's name, as in {@code default::coin::Coin}.
   */
  public String inName(String name) {
    return Pattern.compile("(?<![\\w:@-])@?[\\w-]+(?=::)")
        .matcher(name)
        .replaceAll(found -> address(found.group()).toString());
  }

  private boolean isIndex(String text) {
    return !shell.persona().isShim() && text.matches("[0-9]{1,20}");
  }

  private Ed25519Key genesisKey(String index) {
    List<Ed25519Key> keys = genesisKeys.get();
    if (new BigInteger(index).compareTo(BigInteger.valueOf(keys.size())) >= 0) {
      throw new CommandException(
          "%s is none of the node's %d genesis accounts. They count from 0, and an address begins with 0x."
              .formatted(index, keys.size()));
    }
    return keys.get(Integer.parseInt(index));
  }

  private static Address literal(String text) {
    try {
      return Address.parseLiteral(text);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE, "'" + text + "' is not an address. " + e.getMessage());
    }
  }
}
