package dev.treadmill.cli.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Unsupported;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.cli.profile.KeyEncoding;
import dev.treadmill.cli.profile.KeyOptions;
import dev.treadmill.cli.profile.KeySource;
import dev.treadmill.cli.profile.SigningKey;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Hex;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "key", description = "Make keys.", synopsisSubcommandLabel = "COMMAND")
public final class KeyCommand {
  /** The options that say what kind of key goes where. */
  static final class Target {
    @Option(
        names = "--output-file",
        paramLabel = "FILE",
        required = true,
        description = "The public key goes beside it, as FILE.pub.")
    Path file;

    @Option(
        names = "--key-type",
        paramLabel = "KIND",
        description = "ed25519, the default, or secp256k1.")
    String type = "ed25519";

    @Mixin Console console;
    @Mixin Output output;

    SigningKey.Kind kind() {
      return Stream.of(SigningKey.Kind.values())
          .filter(kind -> kind.name().equalsIgnoreCase(type))
          .findFirst()
          .orElseThrow(() -> new Unsupported("keys of the type " + type));
    }

    Path publicFile() {
      return Path.of(file + ".pub");
    }
  }

  @Command(description = "Write a new private key, and its public key.")
  void generate(
      @Mixin Target target,
      @Option(
              names = "--encoding",
              paramLabel = "FORM",
              defaultValue = "hex",
              description = "hex, the default, base64 or bcs.")
          KeyEncoding encoding,
      @Option(
              names = "--vanity-prefix",
              paramLabel = "HEX",
              description = "Search for a key whose address begins so.")
          @Nullable String prefix,
      @Option(
              names = "--vanity-multisig",
              description = "The prefix is for its first multisig account instead.")
          boolean multisig,
      @Mixin KeySource source) {
    SigningKey.Kind kind = target.kind();
    if (prefix == null ? multisig : !prefix.matches("(0x)?\\p{XDigit}{0,16}")) {
      throw new CommandException(
          CommandException.USAGE,
          "--vanity-prefix takes up to 16 hex digits, and --vanity-multisig needs it.");
    }
    if (kind != SigningKey.Kind.ED25519 && encoding != KeyEncoding.HEX) {
      throw new CommandException(
          CommandException.USAGE,
          "A secp256k1 key is written in AIP-80's form, so it takes no --encoding.");
    }
    target.console.confirmOverwrite(target.file);
    target.console.confirmOverwrite(target.publicFile());
    String wanted = "0x" + Hex.stripPrefix(prefix == null ? "" : prefix).toLowerCase(Locale.ROOT);
    SigningKey key = search(kind, source.secrets(), wanted, multisig, target.console);

    // Bare bytes would be read back as an Ed25519 key.
    UserFiles.writeSecret(
        target.file,
        kind == SigningKey.Kind.ED25519
            ? encoding.write(key.secret())
            : key.export().getBytes(UTF_8));
    UserFiles.hideFromGit(target.file);
    UserFiles.write(target.publicFile(), encoding.write(key.publicKey()));
    ObjectNode result =
        Json.object()
            .put("PrivateKey Path", target.file.toString())
            .put("PublicKey Path", target.publicFile().toString());
    if (prefix != null || !target.console.shell().persona().isShim()) {
      result.put("Account Address:", key.address().toShortString());
    }
    if (multisig) {
      result.put(
          "Multisig Account Address:", MultisigCommand.addressOf(key.address(), 0).toShortString());
    }
    target.output.printJson(result);
  }

  @Command(
      name = "extract-public-key",
      description = "Write the public key of a private key to FILE.pub.")
  void extractPublicKey(@Mixin Target target, @Mixin KeyOptions keys) {
    SigningKey.Kind kind = target.kind();
    SigningKey given =
        keys.given()
            .orElseThrow(
                () ->
                    new CommandException(
                        CommandException.USAGE, "Give --private-key or --private-key-file."));
    SigningKey key = kind == SigningKey.Kind.ED25519 ? given : kind.of(given.secret().toArray());
    target.console.confirmOverwrite(target.publicFile());
    UserFiles.write(target.publicFile(), keys.encoding().write(key.publicKey()));
    target.output.printJson(
        Json.object().put(key.kind().label() + " public key", target.publicFile().toString()));
  }

  private static SigningKey search(
      SigningKey.Kind kind,
      Supplier<byte[]> secrets,
      String prefix,
      boolean multisig,
      Console console) {
    for (long tried = 1; ; tried++) {
      SigningKey key = kind.of(secrets.get());
      if ((multisig ? MultisigCommand.addressOf(key.address(), 0) : key.address())
          .toLongString()
          .startsWith(prefix)) {
        return key;
      }
      if (tried % 100_000 == 0) {
        console.note(
            "Tried %,d keys; this prefix takes about %,.0f."
                .formatted(tried, Math.pow(16, prefix.length() - 2)));
      }
    }
  }
}
