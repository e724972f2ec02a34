package dev.treadmill.rpc.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.ChainId;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a node tells about itself.
 *
 * @param endpoints URLs by the name of what they serve
 * @param accounts the genesis accounts' keys, which take a while to derive
 * @param genesis the settings that the chain was born with
 * @param devApi whether the {@code dev_} operations are on
 */
public record NodeDescription(
    String version,
    Map<String, String> endpoints,
    Supplier<List<Ed25519Key>> accounts,
    Map<String, String> genesis,
    boolean devApi) {
  public ObjectNode toJson(ChainId chainId) {
    ObjectNode json = Json.object().put("version", version).put("chain_id", chainId.value());
    endpoints.forEach(json.putObject("endpoints")::put);
    return json;
  }

  public ArrayNode accountsToJson() {
    return Json.array(
        accounts.get(),
        key ->
            Json.object()
                .put("address", key.address().toString())
                .put("public_key", key.publicKey().toString())
                .put("private_key", key.export()));
  }
}
