package dev.treadmill.rpc.api;

import dev.treadmill.execution.FrameworkState;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.Optional;

/** Something that accounts have balances of, as a request names it. */
public sealed interface Asset {
  Asset APT = ofCoin(FrameworkState.APT_COIN);

  /** Reads a metadata address, a coin type, or the symbol of a token of {@code 0xd::token}. */
  static Asset parse(String text) {
    if (text.equalsIgnoreCase("APT")) {
      return APT;
    }
    if (text.contains("::")) {
      return ofCoin(StructTag.parse(text));
    }
    // Short hex without its prefix, such as DAD, is a symbol.
    boolean isAddress = text.matches("0[xX].*|\\p{XDigit}{33,}");
    return isAddress ? new At(Address.parse(text), Optional.empty()) : new Symbol(text);
  }

  /** The address of the asset's metadata. */
  Address locate(StateQueries state);

  /** The text that {@link #parse} reads as this asset. */
  String name();

  /** The coin by which it was named. Only then does a {@code CoinStore} count, as on a fullnode. */
  default Optional<StructTag> coin() {
    return Optional.empty();
  }

  default boolean isApt() {
    return this instanceof At at && at.metadata.equals(FrameworkState.APT);
  }

  /** An asset at a known address. */
  record At(Address metadata, Optional<StructTag> coin) implements Asset {
    @Override
    public Address locate(StateQueries state) {
      return metadata;
    }

    @Override
    public String name() {
      return coin.map(StructTag::toString).orElseGet(metadata::toString);
    }
  }

  /** The chain keeps the symbols, so they follow it through a restart, a revert or a load. */
  record Symbol(String name) implements Asset {
    @Override
    public Address locate(StateQueries state) {
      return optionalAddress(state, EntryFunction.of("0xd::token::find", out -> out.string(name)))
          .orElseThrow(
              () ->
                  ApiException.invalid(
                      "No token has the symbol '%s'. `treadmill token list` shows them; name any other asset by its address."
                          .formatted(name)));
    }
  }

  /** Who may mint the asset, if it is a token of {@code 0xd::token}. */
  static Optional<Address> adminOf(Address metadata, StateQueries state) {
    return optionalAddress(state, EntryFunction.of("0xd::token::admin", metadata::write));
  }

  private static Asset ofCoin(StructTag coin) {
    return new At(FrameworkState.pairedAsset(coin), Optional.of(coin));
  }

  private static Optional<Address> optionalAddress(StateQueries state, EntryFunction view) {
    return BcsReader.decode(
        state.view(view).values().get(0).unwrap(), in -> in.optional(Address::read));
  }
}
