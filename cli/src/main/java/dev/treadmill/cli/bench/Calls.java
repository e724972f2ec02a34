package dev.treadmill.cli.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import java.util.function.Function;

/** The calls that a load is made of, each given another of its accounts. */
final class Calls {
  private static final long SWAP_OCTAS = 100_000;

  private Calls() {}

  static EntryFunction transfer(Address other) {
    return EntryFunction.of("0x1::aptos_account::transfer", other::write, out -> out.u64(1));
  }

  /** Sells a little APT in the first pool that takes it. */
  static Function<Address, EntryFunction> swap(NodeClient node) {
    Address pool = firstAptPool(node);
    EntryFunction swap =
        EntryFunction.of(
            "0xd::router::swap_exact_in",
            out -> out.list(List.of(pool), Address::write),
            FrameworkState.APT::write,
            out -> out.u64(SWAP_OCTAS),
            out -> out.u64(0),
            out -> out.u64(-1));
    return other -> swap;
  }

  private static Address firstAptPool(NodeClient node) {
    ObjectNode request = Json.object().put("function", "0xd::pool::pools");
    request.putArray("arguments").add(0).add(Limits.HISTORY_PAGE);
    String apt = FrameworkState.APT.toString();
    for (JsonNode pool : node.call("ledger_view", request).get(0)) {
      if (pool.get("asset_a").asText().equals(apt) || pool.get("asset_b").asText().equals(apt)) {
        return Address.parse(pool.get("pool").asText());
      }
    }
    throw new CommandException(
        "The chain has no pool with APT to swap in. The default genesis has some.");
  }
}
