package dev.treadmill.genesis;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.execution.natives.library.Options;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The faucet's account as the maker of genesis's markets. It calls what any user would. */
final class Faucet {
  private final DirectWrites writes;

  Faucet(DirectWrites writes) {
    this.writes = writes;
  }

  /** Does for a built-in module what publishing it would have. */
  void initialize(String module) {
    writes.call(
        new MemberId(new ModuleId(BuiltInSources.ADDRESS, module), "init_module"),
        signer(BuiltInSources.ADDRESS));
  }

  /** Calls a function with the faucet's signer before the arguments. */
  List<Value> call(String function, Value... arguments) {
    return writes.call(
        MemberId.parse(function),
        Stream.concat(Stream.of(signer(Genesis.FAUCET)), Stream.of(arguments))
            .toArray(Value[]::new));
  }

  /** Calls a function that returns objects or their constructors, and gives their addresses. */
  List<Address> create(String function, Value... arguments) {
    return call(function, arguments).stream()
        .map(made -> made.fields().get(0).asAddress())
        .toList();
  }

  Address newToken(Markets.Asset asset) {
    return create(
            "0xd::token::new",
            Value.string(asset.name()),
            Value.string(asset.denomination().symbol()),
            Value.u8(asset.denomination().decimals()),
            option(TypeTag.Primitive.U128, asset.maximum().map(Value::u128)),
            Value.string(""),
            Value.string(""))
        .get(0);
  }

  /** Gives the faucet more of APT or of one of its tokens. */
  void mint(Address asset, long amount) {
    Value to = Value.address(Genesis.FAUCET);
    if (!asset.equals(FrameworkState.APT)) {
      call("0xd::token::mint", object(asset), to, Value.u64(amount));
    } else if (!FrameworkState.isFork(writes.state())) {
      // On a fork nobody can mint APT, and the faucet pays from its own.
      call("0x1::aptos_coin::mint", to, Value.u64(amount));
    }
  }

  void handOver(List<Address> objects, Address owner) {
    objects.forEach(
        at -> call("0x1::object::transfer_raw", Value.address(at), Value.address(owner)));
  }

  Value option(TypeTag element, Optional<Value> value) {
    return Options.of(writes.types().type(StructTag.framework("option", "Option", element)), value);
  }

  static Value object(Address at) {
    return Value.struct(Value.address(at));
  }

  private static Value signer(Address account) {
    return Value.referenceTo(Value.signer(account));
  }
}
