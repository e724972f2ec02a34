package dev.treadmill.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** The text of {@code chain.properties}: a folder's format, and the settings of its genesis. */
record ChainProperties(int format, Map<String, String> genesis) {
  private static final String GENESIS_PREFIX = "genesis.";

  /** Fails with an {@link IllegalArgumentException} that says what is wrong with the file. */
  static ChainProperties read(Path file) throws IOException {
    Properties stored = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      stored.load(reader);
    } catch (CharacterCodingException | IllegalArgumentException e) {
      throw new IllegalArgumentException("is damaged", e);
    }
    String format = stored.getProperty("format", "").strip();
    if (!format.matches("[1-9][0-9]{0,8}")) {
      throw new IllegalArgumentException("names no format version");
    }
    Map<String, String> genesis = new TreeMap<>();
    for (String name : stored.stringPropertyNames()) {
      if (name.startsWith(GENESIS_PREFIX)) {
        genesis.put(name.substring(GENESIS_PREFIX.length()), stored.getProperty(name));
      }
    }
    ChainProperties read = new ChainProperties(Integer.parseInt(format), genesis);
    // Format 1 may have none, and a newer format may have another.
    String checksum = stored.getProperty("checksum");
    if (checksum == null
        ? read.format == DataFolder.FORMAT
        : !checksum.equals(read.checksum()) && read.format <= DataFolder.FORMAT) {
      throw new IllegalArgumentException("is damaged");
    }
    return read;
  }

  /** The values are single lines without backslashes. */
  void write(Path file) throws IOException {
    Files.writeString(
        file,
        "# Describes the Treadmill chain in this folder. Do not edit.\n"
            + lines()
            + "checksum="
            + checksum()
            + "\n");
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(true);
    }
  }

  private String lines() {
    StringBuilder text = new StringBuilder("format=" + format + "\n");
    new TreeMap<>(genesis)
        .forEach((name, value) -> text.append(GENESIS_PREFIX + name + "=" + value + "\n"));
    return text.toString();
  }

  private String checksum() {
    java.util.zip.CRC32C checksum = new java.util.zip.CRC32C();
    checksum.update(lines().getBytes(UTF_8));
    return Long.toHexString(checksum.getValue());
  }
}
