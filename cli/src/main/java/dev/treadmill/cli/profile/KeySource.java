package dev.treadmill.cli.profile;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Hex;
import java.security.SecureRandom;
import java.util.function.Supplier;
import org.bouncycastle.crypto.engines.ChaChaEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --random-seed} option, and new secrets. */
public final class KeySource {
  @Option(
      names = "--random-seed",
      paramLabel = "HEX",
      description = "32 bytes from which the same key always comes. For tests only.")
  @Nullable String seed;

  /** With a seed, they are its ChaCha20 stream, as in the Aptos CLI. */
  public Supplier<byte[]> secrets() {
    if (seed == null) {
      SecureRandom random = new SecureRandom();
      return () -> {
        byte[] secret = new byte[32];
        random.nextBytes(secret);
        return secret;
      };
    }
    if (!seed.matches("(0x)?\\p{XDigit}{64}")) {
      throw new CommandException(CommandException.USAGE, "--random-seed takes 64 hex digits.");
    }
    ChaChaEngine stream = new ChaChaEngine(20);
    stream.init(true, new ParametersWithIV(new KeyParameter(Hex.decode(seed)), new byte[8]));
    return () -> {
      byte[] secret = new byte[32];
      stream.processBytes(secret, 0, secret.length, secret, 0);
      return secret;
    };
  }
}
