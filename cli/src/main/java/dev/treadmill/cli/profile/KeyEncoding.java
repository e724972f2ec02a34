package dev.treadmill.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The forms in which the Aptos CLI keeps a key in a file. */
public enum KeyEncoding {
  HEX,
  BASE64,
  BCS;

  /** Takes the key from the text or the file, whichever is given. {@code option} is the text's. */
  public Optional<SigningKey> read(String option, @Nullable String text, @Nullable Path file) {
    if (text != null && file != null) {
      throw new CommandException(
          CommandException.USAGE, "Give " + option + " or " + option + "-file, not both.");
    }
    try {
      if (file != null) {
        return Optional.of(
            this == BCS
                ? SigningKey.Kind.ED25519.of(bytes(file))
                : UserFiles.read(file, this::parse));
      }
      return Optional.ofNullable(text).map(this::parse);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE,
          "Cannot read " + (file == null ? option : file) + ". " + e.getMessage());
    }
  }

  public byte[] bytes(Path file) {
    return this == BCS
        ? BcsReader.decode(UserFiles.bytes(file), BcsReader::byteArray)
        : UserFiles.read(file, this::bytes);
  }

  public byte[] bytes(String text) {
    return this == BASE64
        ? Base64.getDecoder().decode(text.strip())
        : Hex.decode(text.strip().replaceFirst("^\\w+-pub-", ""));
  }

  public byte[] write(Bytes key) {
    return switch (this) {
      case HEX -> HexFormat.of().withUpperCase().formatHex(key.unwrap()).getBytes(UTF_8);
      case BASE64 -> Base64.getEncoder().encode(key.unwrap());
      case BCS -> new BcsWriter().bytes(key).toArray();
    };
  }

  private SigningKey parse(String text) {
    return this == BASE64 ? SigningKey.Kind.ED25519.of(bytes(text)) : SigningKey.parse(text);
  }
}
