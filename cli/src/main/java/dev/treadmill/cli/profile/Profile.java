package dev.treadmill.cli.profile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.TransactionReport;
import dev.treadmill.cli.console.Unsupported;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A named account with its key and its network. Fields that are not ours are kept as they are. */
public record Profile(String name, ObjectNode fields) {
  public static final String DEFAULT = "default";

  public Optional<String> field(String field) {
    return Optional.ofNullable(fields.get(field)).map(JsonNode::asText);
  }

  public Optional<SigningKey> key() {
    if (fields.has("derivation_path")) {
      throw new Unsupported("support for the hardware wallet of the profile " + name);
    }
    return parsed("private_key", SigningKey::parse);
  }

  public Address account() {
    return parsed("account", Address::parse)
        .or(() -> key().map(SigningKey::address))
        .orElseThrow(
            () ->
                new CommandException(
                    "The profile " + name + " has neither an account nor a private key."));
  }

  /** A copy under another name, that signs for {@code account} with {@code key}. */
  public Profile with(String newName, SigningKey key, Address account) {
    // The Aptos CLI's order.
    ObjectNode next = Json.object();
    field("network").ifPresent(network -> next.put("network", network));
    next.put("private_key", key.export()).put("public_key", key.exportPublic());
    next.put("account", TransactionReport.bare(account.toString()));
    fields.properties().forEach(entry -> next.putIfAbsent(entry.getKey(), entry.getValue()));
    next.remove("derivation_path");
    return new Profile(newName, next);
  }

  /** All but the private key. */
  public ObjectNode summary() {
    ObjectNode summary = Json.object();
    field("network").ifPresent(network -> summary.put("network", network));
    summary.put("has_private_key", fields.has("private_key"));
    field("public_key")
        .ifPresent(
            key -> summary.put("public_key", key.contains("-pub-") ? key : "ed25519-pub-" + key));
    parsed("account", Address::parse)
        .ifPresent(account -> summary.put("account", TransactionReport.bare(account.toString())));
    for (String url : List.of("rest_url", "faucet_url")) {
      field(url).ifPresent(value -> summary.put(url, value));
    }
    return summary;
  }

  private <T> Optional<T> parsed(String field, Function<String, T> parser) {
    try {
      return field(field).map(parser);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          "Cannot read " + field + " of the profile " + name + ". " + e.getMessage());
    }
  }
}
