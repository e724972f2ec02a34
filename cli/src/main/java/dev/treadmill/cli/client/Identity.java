package dev.treadmill.cli.client;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.profile.KeyOptions;
import dev.treadmill.cli.profile.Profile;
import dev.treadmill.cli.profile.SigningKey;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say who sends a transaction, and with which key. */
final class Identity {
  /** An account, and its key unless the node is to take its word. */
  record Resolved(Address account, Optional<SigningKey> key) {}

  @Option(
      names = {"--from", "--sender-account"},
      paramLabel = "ACCOUNT",
      description =
          "The sender. " + Accounts.HELP + " Default: the key's or the profile's, or else 0.")
  @Nullable String account;

  @Mixin KeyOptions keys;
  @Mixin Abstracting abstracting;

  @Option(
      names = "--unsigned",
      description = "Send without a signature, from an account that the node impersonates.")
  boolean unsigned;

  /** A key that is given wins over the profile, and that over genesis account 0. */
  Resolved resolve(NodeClient node) {
    Optional<Address> named = Optional.ofNullable(account).map(node::address);
    Optional<SigningKey> given = keys.given();
    if (unsigned && abstracting.isAsked()) {
      throw new CommandException(
          CommandException.USAGE, "--unsigned sends no proof, so it takes no authenticator.");
    }
    if (unsigned || abstracting.bringsItsOwnProof()) {
      return new Resolved(
          named.or(() -> given.map(SigningKey::address)).orElseGet(node::ownAccount),
          Optional.empty());
    }
    if (given.isPresent()) {
      return new Resolved(named.orElseGet(given.get()::address), given);
    }
    Optional<Profile> profile = node.profile().or(() -> profileNamedAsSender(node));
    if (profile.isPresent()) {
      SigningKey key =
          profile
              .get()
              .key()
              .orElseThrow(
                  () -> noKey("The profile " + profile.get().name() + " has no private key."));
      return new Resolved(named.orElseGet(profile.get()::account), Optional.of(key));
    }
    if (node.shell().persona().isShim()) {
      throw noKey(
          "There is no default profile in " + node.profiles().file() + "; `init` makes one.");
    }
    if (named.isEmpty()) {
      notePassedOver(node);
    }
    return genesisAccount(node, named.orElseGet(node::ownAccount));
  }

  private Optional<Profile> profileNamedAsSender(NodeClient node) {
    boolean mayBeAName = account != null && !account.matches("default|@?(0[xX].*|\\p{XDigit}*)");
    return Optional.ofNullable(account)
        .filter(name -> mayBeAName)
        .flatMap(name -> node.profiles().find(name));
  }

  private static Resolved genesisAccount(NodeClient node, Address address) {
    for (Ed25519Key key : node.genesisKeys()) {
      if (key.address().equals(address)) {
        return new Resolved(address, Optional.of(new SigningKey.Ed25519(key)));
      }
    }
    throw new CommandException(
        "%s is none of the node's %d genesis accounts. Give --private-key, or impersonate it and give --unsigned."
            .formatted(address, node.genesisKeys().size()));
  }

  private static void notePassedOver(NodeClient node) {
    try {
      if (node.profiles().find(Profile.DEFAULT).isPresent()) {
        node.shell()
            .note(
                "note: genesis account 0 signs. For the default profile in "
                    + node.profiles().file()
                    + ", give --profile default.");
      }
    } catch (CommandException unreadable) {
      node.shell().note("note: genesis account 0 signs. " + unreadable.getMessage());
    }
  }

  private static CommandException noKey(String cause) {
    return new CommandException(cause + " Or give --private-key or --private-key-file.");
  }
}
