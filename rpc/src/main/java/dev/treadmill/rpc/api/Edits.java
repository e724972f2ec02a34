package dev.treadmill.rpc.api;

import dev.treadmill.consensus.ChainReader;
import dev.treadmill.consensus.Controls;
import dev.treadmill.genesis.BuiltInCode;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.ValueInput;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.TableTypes;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Changes to state that no transaction could make. Each is checked against its type. */
public record Edits(ChainReader chain, Controls controls) {
  public CompletableFuture<CommittedTransaction> setBalance(
      Address owner, Asset asset, long amount) {
    Address metadata = asset.locate(new StateQueries(chain, Optional.empty()));
    return controls.edit(
        "set balance",
        writes ->
            asset
                .coin()
                .ifPresentOrElse(
                    coin -> writes.setCoinBalance(owner, coin, amount),
                    () -> writes.setBalance(owner, metadata, amount)));
  }

  /** An empty value deletes. */
  public CompletableFuture<CommittedTransaction> setResource(
      Address address, StructTag type, Optional<Input> value) {
    return controls.edit(
        "set resource",
        writes ->
            writes.setResource(
                address,
                type,
                value.map(json -> new ValueInput(writes.types()).encode(type, json))));
  }

  /** An empty value deletes. */
  public CompletableFuture<CommittedTransaction> setTableItem(
      TableTypes table, Input key, Optional<Input> value) {
    return controls.edit(
        "set table item",
        writes -> {
          TableTypes known = chain.latest().tableTypes(table.handle()).orElse(table);
          if (!known.equals(table)) {
            throw ApiException.invalid(
                "Table " + table.handle() + " maps " + known.key() + " to " + known.value() + ".");
          }
          ValueInput values = new ValueInput(writes.types());
          values.load(table.value());
          writes.setTableItem(
              table,
              values.encode(table.key(), key),
              value.map(json -> values.encode(table.value(), json)));
        });
  }

  public CompletableFuture<CommittedTransaction> setModule(Bytes bytecode) {
    return controls.edit("set module", writes -> writes.setModule(bytecode));
  }

  public CompletableFuture<CommittedTransaction> setPackage(
      Address owner, Bytes metadata, List<Bytes> modules) {
    return controls.edit("set package", writes -> writes.setPackage(owner, metadata, modules));
  }

  public CompletableFuture<CommittedTransaction> upgradeFramework() {
    return controls.edit("upgrade framework", BuiltInCode::upgrade);
  }
}
