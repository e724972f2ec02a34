package dev.treadmill.rpc.operations;

import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.api.Subscriber;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.types.Address;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * One invocation of an operation.
 *
 * @param parameters an object, by name
 * @param subscriber makes a channel for updates, on a transport that can push them
 * @param loop the event loop on which it was begun, and which it must not hold up, if any
 */
public record Call(Input parameters, Supplier<Subscriber> subscriber, Optional<Executor> loop) {
  Input get(String name) {
    return parameters.get(name);
  }

  Optional<Input> find(String name) {
    return parameters.find(name);
  }

  Address address() {
    return get("address").address();
  }

  Optional<Long> u64(String name) {
    return find(name).map(Input::u64);
  }

  boolean flag(String name) {
    return find(name).map(Input::bool).orElse(false);
  }

  Asset asset() {
    return find("asset").map(asset -> asset.as(Asset::parse)).orElse(Asset.APT);
  }
}
