package dev.treadmill.cli.profile;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a private key. */
public final class KeyOptions {
  @Option(
      names = "--private-key",
      paramLabel = "KEY",
      description = "An Ed25519 key in hex, or an Ed25519 or secp256k1 key in AIP-80 form.")
  @Nullable String text;

  @Option(names = "--private-key-file", paramLabel = "FILE", description = "The same, from a file.")
  @Nullable Path file;

  @Option(
      names = "--encoding",
      paramLabel = "FORM",
      description = "Of keys: hex, the default, base64 or bcs.")
  KeyEncoding encoding = KeyEncoding.HEX;

  public Optional<SigningKey> given() {
    return encoding.read("--private-key", text, file);
  }

  public KeyEncoding encoding() {
    return encoding;
  }
}
