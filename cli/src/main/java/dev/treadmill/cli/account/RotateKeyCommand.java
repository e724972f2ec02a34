package dev.treadmill.cli.account;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.TransactionReport;
import dev.treadmill.cli.console.Unsupported;
import dev.treadmill.cli.profile.Profile;
import dev.treadmill.cli.profile.SigningKey;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.transaction.EntryFunction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "rotate-key",
    description = "Let another key sign for an account. Its address stays.")
final class RotateKeyCommand implements Callable<Integer> {
  @Option(names = "--new-private-key", paramLabel = "KEY")
  @Nullable String newKey;

  @Option(names = "--new-private-key-file", paramLabel = "FILE")
  @Nullable Path newKeyFile;

  @Option(
      names = {"--new-derivation-path", "--new-derivation-index"},
      hidden = true)
  @Nullable String derivation;

  @Option(
      names = "--save-to-profile",
      paramLabel = "NAME",
      description = "Keep the new key in a new profile.")
  @Nullable String newProfile;

  @Option(names = "--skip-saving-profile", description = "Keep it nowhere.")
  boolean skipSaving;

  @Mixin Sender sender;

  @Override
  public Integer call() {
    if (derivation != null) {
      throw new Unsupported("support for hardware wallets");
    }
    if (skipSaving == (newProfile != null)) {
      throw new CommandException(
          CommandException.USAGE, "Give either --save-to-profile or --skip-saving-profile.");
    }
    SigningKey next =
        sender
            .keyEncoding()
            .read("--new-private-key", newKey, newKeyFile)
            .orElseThrow(
                () ->
                    new CommandException(
                        CommandException.USAGE,
                        "Give --new-private-key or --new-private-key-file."));
    if (sender.key().map(SigningKey::address).equals(Optional.of(next.address()))) {
      throw new CommandException("The new key is the present one.");
    }
    if (newProfile != null && sender.node.profiles().find(newProfile).isPresent()) {
      throw new CommandException("Profile " + newProfile + " already exists.");
    }
    JsonNode sent = sender.send(rotation(next));
    if (!sent.path("success").asBoolean() || sender.isDryRun()) {
      return sender.output.print(sent);
    }
    ObjectNode result = Json.object().putNull("message");
    List<String> lines = new ArrayList<>(TransactionReport.lines(sent));
    if (newProfile != null) {
      Profile base =
          sender
              .node
              .profile()
              .orElse(new Profile("", Json.object().put("rest_url", sender.node.endpoint().url())));
      sender.node.profiles().put(base.with(newProfile, next, sender.address()));
      lines.add("Saved new profile " + newProfile);
      result.put("message", "Saved new profile " + newProfile);
    }
    sender.output.print(sent, lines, result.set("transaction", TransactionReport.summary(sent)));
    return 0;
  }

  /**
   * Only between Ed25519 keys does the framework take a proof, and record where the new key leads.
   */
  private EntryFunction rotation(SigningKey next) {
    if (!(sender.key().orElse(null) instanceof SigningKey.Ed25519 present
        && next instanceof SigningKey.Ed25519 wanted)) {
      return EntryFunction.of(
          "0x1::account::rotate_authentication_key_call",
          out -> out.bytes(Bytes.wrap(next.address().toArray())));
    }
    byte[] challenge =
        new BcsWriter()
            .put(Address.ONE::write)
            .string("account")
            .string("RotationProofChallenge")
            .u64(sender.sequenceNumber())
            .put(sender.address()::write)
            .put(present.address()::write)
            .bytes(wanted.publicKey())
            .toArray();
    return EntryFunction.of(
        "0x1::account::rotate_authentication_key",
        out -> out.u8(0),
        out -> out.bytes(present.publicKey()),
        out -> out.u8(0),
        out -> out.bytes(wanted.publicKey()),
        out -> out.bytes(present.key().sign(challenge)),
        out -> out.bytes(wanted.key().sign(challenge)));
  }
}
