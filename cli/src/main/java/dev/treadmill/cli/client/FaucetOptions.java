package dev.treadmill.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hex;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a faucet, and asking it for funds. */
public final class FaucetOptions {
  @Option(
      names = "--faucet-url",
      paramLabel = "URL",
      description = "Default: the profile's, or a Treadmill node's own.")
  public @Nullable String url;

  @Option(
      names = "--faucet-auth-token",
      paramLabel = "TOKEN",
      description = "Default: $$FAUCET_AUTH_TOKEN.")
  @Nullable String token;

  /** Returns once {@code node} has committed the funds. */
  public void fund(Shell shell, String faucetUrl, Fullnode node, Address account, long octas) {
    Endpoint faucet =
        new Endpoint(
            faucetUrl,
            Optional.ofNullable(token).or(() -> shell.variable("FAUCET_AUTH_TOKEN")),
            node.endpoint().timeout());
    String query =
        "?amount="
            + Long.toUnsignedString(octas)
            + "&auth_key="
            + account.toLongString().substring(2);
    Endpoint.Reply reply = faucet.post("/mint" + query, Endpoint.JSON, new byte[0]);
    if (!reply.isOk() || !reply.json().isArray()) {
      throw new CommandException(
          "The faucet at " + faucetUrl + " gave nothing. " + reply.complaint());
    }
    for (JsonNode hash : reply.json()) {
      JsonNode funding = node.await("0x" + Hex.stripPrefix(hash.asText()));
      if (!funding.path("success").asBoolean()) {
        throw new CommandException(
            "The faucet's transaction failed: " + funding.path("vm_status").asText());
      }
    }
  }
}
