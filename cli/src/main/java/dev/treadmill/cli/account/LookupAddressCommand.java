package dev.treadmill.cli.account;

import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.TransactionReport;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.cli.profile.KeyEncoding;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AnyPublicKey;
import dev.treadmill.types.crypto.Ecdsa;
import dev.treadmill.types.crypto.Scheme;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "lookup-address", description = "Find the account that a key signs for.")
final class LookupAddressCommand implements Runnable {
  /** At most one of these; with none, it is the profile's key. */
  static final class Key {
    @Option(names = "--public-key", paramLabel = "HEX")
    @Nullable String publicKey;

    @Option(names = "--public-key-file", paramLabel = "FILE")
    @Nullable Path publicKeyFile;

    @Option(names = "--auth-key", paramLabel = "HEX")
    @Nullable Address authenticationKey;

    @Option(names = "--auth-key-file", paramLabel = "FILE")
    @Nullable Path authenticationKeyFile;
  }

  @ArgGroup Key key = new Key();

  @Option(
      names = "--encoding",
      paramLabel = "FORM",
      description = "Of the public key: hex, the default, base64 or bcs.")
  KeyEncoding encoding = KeyEncoding.HEX;

  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public void run() {
    String account = node.rest().accountOf(authenticationKey()).toString();
    output.print(Json.text(account), List.of(account), Json.text(TransactionReport.bare(account)));
  }

  private Address authenticationKey() {
    if (key.authenticationKey != null) {
      return key.authenticationKey;
    }
    if (key.authenticationKeyFile != null) {
      return UserFiles.read(key.authenticationKeyFile, text -> Address.parse(text.strip()));
    }
    try {
      byte[] publicKey =
          key.publicKeyFile != null
              ? encoding.bytes(key.publicKeyFile)
              : encoding.bytes(publicKeyText());
      return publicKey.length == 32
          ? Scheme.ED25519.derive(publicKey)
          : Scheme.SINGLE_KEY.derive(
              BcsWriter.encode(
                  new AnyPublicKey(AnyPublicKey.Kind.SECP256K1_ECDSA, secp256k1(publicKey))
                      ::write));
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE, "Cannot read the public key. " + e.getMessage());
    }
  }

  private String publicKeyText() {
    return Optional.ofNullable(key.publicKey)
        .or(() -> node.profile().flatMap(profile -> profile.field("public_key")))
        .orElseThrow(
            () ->
                new CommandException(
                    CommandException.USAGE, "Give --public-key, --auth-key or --profile."));
  }

  private static Bytes secp256k1(byte[] key) {
    return Ecdsa.SECP256K1
        .uncompressed(key)
        .orElseThrow(
            () -> new IllegalArgumentException("It is neither an Ed25519 nor a secp256k1 key."));
  }
}
