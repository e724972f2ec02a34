package dev.treadmill.move.compiler.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Wording;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.PackageMetadata;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.tomlj.Toml;

/**
 * A package on a chain, fetched through a fullnode's REST API and laid out as a local one: with its
 * sources if they were published, and else as bytecode.
 */
record PublishedPackage(String url, Address account, String name) implements Downloads.Origin {
  /** Marks a dependency that the chain lists, and that the user may supply from elsewhere. */
  static final String IMPLIED = "implied";

  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int MAX_REPLY_BYTES = 16 << 20;

  @Override
  public String key() {
    return url + "\n" + account + "\n" + name;
  }

  @Override
  public String nickname() {
    return name;
  }

  @Override
  public boolean isFixed() {
    return false;
  }

  @Override
  public void fetchInto(Path folder) throws IOException {
    PackageMetadata entry = entry();
    Map<String, byte[]> files = new LinkedHashMap<>();
    Set<String> texts = new LinkedHashSet<>(); // Modules that share a file each carry all of it.
    for (PackageMetadata.Member module : entry.modules()) {
      if (!Identifiers.isValid(module.name())) {
        throw new IOException("a module's name is not an identifier");
      }
      if (!entry.hasSources()) {
        files.put("bytecode_modules/" + module.name() + ".mv", get("module/" + module.name()));
      } else if (texts.add(unpack(module.source()))) {
        files.put("sources/" + module.name() + ".move", unpack(module.source()).getBytes(UTF_8));
      }
    }
    files.put(Manifest.FILE_NAME, manifest(entry, String.join("\n", texts)).getBytes(UTF_8));
    Folders.delete(folder.resolve("sources"));
    Folders.delete(folder.resolve("bytecode_modules"));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(requireNonNull(path.getParent()));
      Files.write(path, file.getValue());
    }
  }

  private PackageMetadata entry() throws IOException {
    List<PackageMetadata> entries;
    try {
      entries =
          PackageMetadata.readRegistry(Bytes.wrap(get("resource/0x1::code::PackageRegistry")));
    } catch (BcsException e) {
      throw new IOException("the answer is not a package registry: " + e.getMessage(), e);
    }
    for (PackageMetadata entry : entries) {
      if (entry.name().equals(name)) {
        return entry;
      }
    }
    throw new IOException(
        "the packages there are "
            + Wording.quoted(entries.stream().map(PackageMetadata::name).toList()));
  }

  /**
   * The published manifest names folders of its author's, so the dependencies come from the chain's
   * own list. An open address under which the sources declare modules can only be the account.
   */
  private String manifest(PackageMetadata entry, String sources) throws IOException {
    StringBuilder out = new StringBuilder("[package]\nname = " + quote(name) + "\n");
    if (entry.hasSources()) {
      Manifest published =
          Manifest.parse(
              new SourceFile(
                  PackageFolder.labelOf(name), Manifest.FILE_NAME, unpack(entry.manifest())));
      out.append(published.edition() == Edition.MOVE_2024 ? "edition = \"2024\"\n" : "");
      out.append("[addresses]\n");
      for (Manifest.NamedAddress address : published.addresses()) {
        boolean isOwn =
            Pattern.compile(
                    "\\b(module|address)\\s+" + Pattern.quote(address.name()) + "\\s*(::|\\{)")
                .matcher(sources)
                .find();
        Address value = isOwn ? account : address.value();
        out.append(
            quote(address.name()) + " = " + quote(value == null ? "_" : value.toString()) + "\n");
      }
    }
    Map<String, Address> requirements = new TreeMap<>(Map.of(Framework.CORE, Address.ONE));
    entry.dependencies().forEach(each -> requirements.put(each.name(), each.account()));
    out.append("[dependencies]\n");
    requirements.forEach(
        (other, at) ->
            out.append(
                "%s = { aptos = %s, address = \"%s\", %s = true }\n"
                    .formatted(quote(other), quote(url), at, IMPLIED)));
    return out.toString();
  }

  private static String quote(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }

  private static String unpack(Bytes compressed) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(compressed.unwrap()))) {
      return new String(readBounded(in), UTF_8);
    }
  }

  /** One of the account's resources or modules, in BCS. */
  private byte[] get(String item) throws IOException {
    if (!url.matches("https?://\\S+")) {
      throw new IOException(
          "`aptos` takes the URL of a fullnode, which starts with http:// or https://");
    }
    String api = url.replaceAll("(/v1)?/*$", "") + "/v1";
    HttpURLConnection connection;
    try {
      connection =
          (HttpURLConnection)
              new URI(api + "/accounts/" + account + "/" + item).toURL().openConnection();
    } catch (URISyntaxException e) {
      throw new IOException(e.getMessage(), e);
    }
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setRequestProperty("Accept", "application/x-bcs");
    int status = connection.getResponseCode();
    if (status != HttpURLConnection.HTTP_OK) {
      connection.disconnect();
      throw new IOException(
          status == HttpURLConnection.HTTP_NOT_FOUND
              ? "nothing is published there"
              : "the node answered with HTTP " + status);
    }
    try (InputStream in = connection.getInputStream()) {
      return readBounded(in);
    }
  }

  private static byte[] readBounded(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_REPLY_BYTES + 1);
    if (bytes.length > MAX_REPLY_BYTES) {
      throw new IOException("a file is larger than " + (MAX_REPLY_BYTES >> 20) + " MiB");
    }
    return bytes;
  }

  @Override
  public String toString() {
    return name + " at " + account.toShortString() + " from " + url;
  }
}
