package dev.treadmill.cli.client;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.profile.Profile;
import dev.treadmill.cli.profile.SigningKey;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.move.MemberId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that have a Move function judge a transaction, in the place of the sender's key. */
public final class Abstracting {
  @Option(
      names = "--authenticator",
      paramLabel = "FUNCTION",
      description =
          "Sign through a function that the sender has enabled; see `auth`. The proof is the"
              + " public key and its signature of the digest, each in BCS.")
  @Nullable String authenticator;

  @Option(
      names = "--delegate",
      paramLabel = "ACCOUNT",
      description =
          "The genesis account or profile whose key makes that proof. Alone, it signs through"
              + " 0xd::key_authenticator.")
  @Nullable String delegate;

  @Option(
      names = "--proof",
      paramLabel = "BYTES",
      description = "Give the authenticator this instead: 0x and hex digits, or else text.")
  @Nullable String proof;

  /** Reads the name of an authentication function. */
  public static MemberId function(String name, Accounts accounts) {
    try {
      return MemberId.parse(accounts.inName(name));
    } catch (IllegalArgumentException e) {
      throw usage(String.valueOf(e.getMessage()));
    }
  }

  /** The key of a profile or of a genesis account. */
  public static SigningKey keyOf(String account, NodeClient node) {
    Optional<Profile> profile =
        account.matches("@?(0[xX].*|[0-9]+)") ? Optional.empty() : node.profiles().find(account);
    if (profile.isPresent()) {
      return profile.get().key().orElseThrow(() -> usage(account + " has no private key."));
    }
    Address address = node.address(account);
    return node.genesisKeys().stream()
        .filter(key -> key.address().equals(address))
        .findFirst()
        .map(SigningKey.Ed25519::new)
        .orElseThrow(() -> usage(account + " is neither a profile nor a genesis account."));
  }

  boolean isAsked() {
    return authenticator != null || delegate != null || proof != null;
  }

  /** Whether the proof is made without the key that the other options give. */
  boolean bringsItsOwnProof() {
    return delegate != null || proof != null;
  }

  AccountAuthenticator consent(byte[] message, Optional<SigningKey> own, Sender sender) {
    if (proof != null && (authenticator == null || delegate != null)) {
      throw usage("--proof goes with --authenticator, and without --delegate.");
    }
    MemberId function =
        authenticator == null
            ? AccountAuthenticator.Abstraction.KEY_AUTHENTICATOR
            : function(authenticator, sender.accounts());
    if (proof != null) {
      Bytes fixed = bytes(proof);
      return AccountAuthenticator.Abstraction.of(function, message, digest -> fixed);
    }
    Optional<SigningKey> key = delegate == null ? own : Optional.of(keyOf(delegate, sender.node));
    if (!(key.orElse(null) instanceof SigningKey.Ed25519 signer)) {
      throw usage("An authenticator's proof takes an Ed25519 key, or --proof.");
    }
    return AccountAuthenticator.Abstraction.of(
        function,
        message,
        digest -> AccountAuthenticator.Abstraction.proofBy(signer.key(), digest));
  }

  private static Bytes bytes(String text) {
    if (text.startsWith("0x") && !text.matches("0x(\\p{XDigit}{2})*")) {
      throw usage("--proof begins with 0x, so it must go on with pairs of hex digits.");
    }
    return text.startsWith("0x") ? Bytes.fromHex(text) : Bytes.utf8(text);
  }

  private static CommandException usage(String message) {
    return new CommandException(CommandException.USAGE, message);
  }
}
